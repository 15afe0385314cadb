// Runs the Thumb instructions that touch only registers, memory, the divider and the time, at rp2040py's cycle
// counts. It stops before any other instruction, which is left to rp2040py with the interrupts and the peripherals.

#include <stdint.h>
#include <stddef.h>

typedef uint32_t u32;

typedef struct {
    u32 *r;
    uint8_t *rom, *flash, *ram;
    int64_t nanos;  // the timer's
    u32 apsr;
    u32 divider[7];  // as at DIVIDER: dividend and divisor, the same signed, quotient, remainder, status
} Core;

enum { SP = 13, LR, PC };
enum { STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB, LDRSH };
enum { LSL, LSR, ASR, ROR };
static const u32 RAM = 0x20000000, RAM_SIZE = 264 << 10, FLASH = 0x10000000, FLASH_SIZE = 16 << 20;
static const u32 ROM_SIZE = 16 << 10, DIVIDER = 0xD0000060, TIME_HIGH = 0x40054024, TIME_LOW = 0x40054028;
static const u32 EXCEPTION_RETURN = 0xF0000000;
static u32 n, z, c, v;
static long used;  // cycles

static inline uint8_t *memory(Core *core, u32 at, u32 size, int writing) {
    if (at - RAM <= RAM_SIZE - size) return core->ram + (at - RAM);
    if (writing) return NULL;
    if (at - FLASH <= FLASH_SIZE - size) return core->flash + (at - FLASH);
    return at <= ROM_SIZE - size ? core->rom + at : NULL;
}

static inline u32 flags(u32 value) {
    n = value >> 31, z = !value;
    return value;
}

static inline u32 add(u32 a, u32 b, u32 carry) {
    uint64_t sum = (uint64_t)a + b + carry;
    c = sum >> 32, v = ((a ^ (u32)sum) & (b ^ (u32)sum)) >> 31;
    return flags(sum);
}

static inline u32 shift(int kind, u32 value, u32 by) {
    if (!by) return flags(value);
    if (kind == ROR) {
        value = value >> (by & 31) | value << (-by & 31);
        c = value >> 31;
        return flags(value);
    }
    if (by > 33) by = 33;
    int64_t wide = kind == ASR ? (int64_t)(int32_t)value : (int64_t)value;
    c = (kind == LSL ? (uint64_t)wide << by >> 32 : (uint64_t)(wide >> (by - 1))) & 1;
    return flags(kind == LSL ? (uint64_t)wide << by : (uint64_t)(wide >> by));
}

static inline int holds(u32 condition) {
    if (condition < 2) return z ^ condition;
    const u32 tests[] = {z, c, n, v, c & !z, n == v, (n == v) & !z};
    return tests[condition >> 1] ^ (condition & 1);
}

static void divide(u32 *divider, u32 index, u32 value) {
    divider[index] = value, divider[6] = 3;
    if (index > 3) return;
    divider[index ^ 2] = value;
    int64_t a = index & 2 ? (int64_t)(int32_t)divider[0] : (int64_t)divider[0];
    int64_t b = index & 2 ? (int64_t)(int32_t)divider[1] : (int64_t)divider[1];
    divider[4] = b ? a / b : divider[0] ? -1 : 1;
    divider[5] = b ? a % b : a;
}

// Each function from here on returns the cycles taken, or 0 for an instruction that it has left undone.

static inline __attribute__((always_inline)) int transfer(Core *core, int kind, u32 at, u32 *reg) {
    const u32 size = "\4\2\1\1\4\2\1\2"[kind];
    if (at & (size - 1)) return 0;
    uint8_t *place = memory(core, at, size, kind < LDRSB);
    if (!place) {
        if (kind == LDR && (at == TIME_HIGH || at == TIME_LOW))
            return *reg = (core->nanos + 8 * used) / 1000 >> (at == TIME_HIGH ? 32 : 0), 4;
        u32 index = (at - DIVIDER) / 4;
        if (size != 4 || index > 6) return 0;
        if (kind == STR) divide(core->divider, index, *reg);
        else *reg = core->divider[index];
        if (kind == LDR && index == 4) core->divider[6] &= 1;
        return 1;
    }
    switch (kind) {
        case STR: *(u32 *)place = *reg; break;
        case STRH: *(uint16_t *)place = *reg; break;
        case STRB: *place = *reg; break;
        case LDRSB: *reg = *(int8_t *)place; break;
        case LDR: *reg = *(u32 *)place; break;
        case LDRH: *reg = *(uint16_t *)place; break;
        case LDRB: *reg = *place; break;
        case LDRSH: *reg = *(int16_t *)place; break;
    }
    return 2;
}

static inline int transfer_many(Core *core, u32 op) {
    u32 *r = core->r, list = op & 255, low = __builtin_popcount(list);
    int stack = op >> 12 == 0xB, loading = op >> 11 & 1, extra = stack && op & 256, base = stack ? SP : op >> 8 & 7;
    u32 size = 4 * (low + extra), at = stack && !loading ? r[SP] - size : r[base];
    u32 *place = at & 3 ? NULL : (u32 *)memory(core, at, size, !loading);
    if (!place || (loading && extra && place[low] >= EXCEPTION_RETURN)) return 0;
    for (u32 left = list; left; left &= left - 1, place++) {
        if (loading) r[__builtin_ctz(left)] = *place;
        else *place = r[__builtin_ctz(left)];
    }
    if (extra && loading) r[PC] = *place & ~1u;
    if (extra && !loading) *place = r[LR];
    if (stack || !(list >> base & 1)) r[base] = stack && !loading ? at : at + size;
    return 1 + low + (extra && loading ? 2 : 0);
}

static inline int arithmetic(u32 kind, u32 *d, u32 m) {
    switch (kind) {
        case 0: *d = flags(*d & m); break;
        case 1: *d = flags(*d ^ m); break;
        case 2: case 3: case 4: *d = shift(kind - 2, *d, m & 255); break;
        case 5: *d = add(*d, m, c); break;
        case 6: *d = add(*d, ~m, c); break;
        case 7: *d = shift(ROR, *d, m & 255); break;
        case 8: flags(*d & m); break;
        case 9: *d = add(0, ~m, 1); break;
        case 10: add(*d, ~m, 1); break;
        case 11: add(*d, m, 0); break;
        case 12: *d = flags(*d | m); break;
        case 13: *d = flags(*d * m); break;
        case 14: *d = flags(*d & ~m); break;
        case 15: *d = flags(~m); break;
    }
    return 1;
}

static inline int high_registers(u32 *r, u32 op) {
    u32 d = (op & 7) | (op >> 4 & 8), m = op >> 3 & 15, kind = op >> 8 & 3, value = r[m];
    if (m == PC || (kind < 2 && d == PC)) return 0;
    if (kind == 1) return add(r[d], ~value, 1), 1;
    if (kind == 3) {
        if (value >= EXCEPTION_RETURN) return 0;
        if (op & 128) r[LR] = r[PC] | 1;
        return r[PC] = value & ~1u, 2;
    }
    r[d] = (kind ? value : r[d] + value) & (d == PC ? ~1u : d == SP ? ~3u : ~0u);
    return d == PC ? 2 : 1;
}

static inline int miscellaneous(Core *core, u32 op, u32 *d, u32 m) {
    if ((op & 0x600) == 0x400) return transfer_many(core, op);
    switch (op >> 6 & 63) {
        case 0: case 1: return core->r[SP] += 4 * (op & 127), 1;
        case 2: case 3: return core->r[SP] -= 4 * (op & 127), 1;
        case 8: return *d = (int16_t)m, 1;
        case 9: return *d = (int8_t)m, 1;
        case 10: return *d = (uint16_t)m, 1;
        case 11: return *d = (uint8_t)m, 1;
        case 40: return *d = __builtin_bswap32(m), 1;
    }
    return 0;
}

static inline int step(Core *core, const uint16_t *code) {
    u32 *r = core->r, op = code[0], *d = r + (op & 7), m = r[op >> 3 & 7], *upper = r + (op >> 8 & 7);
    u32 five = op >> 6 & 31, byte = op & 255, ahead = r[PC] + 2;
    switch (op >> 11) {
        case 0: return *d = shift(LSL, m, five), 1;
        case 1: return *d = shift(LSR, m, five ? five : 32), 1;
        case 2: return *d = shift(ASR, m, five ? five : 32), 1;
        case 3: {
            u32 other = op & 1024 ? five & 7 : r[five & 7];
            return *d = op & 512 ? add(m, ~other, 1) : add(m, other, 0), 1;
        }
        case 4: return *upper = flags(byte), 1;
        case 5: return add(*upper, ~byte, 1), 1;
        case 6: return *upper = add(*upper, byte, 0), 1;
        case 7: return *upper = add(*upper, ~byte, 1), 1;
        case 8: return op & 1024 ? high_registers(r, op) : arithmetic(five & 15, d, m);
        case 9: return transfer(core, LDR, (ahead & ~3u) + 4 * byte, upper);
        case 10: case 11: return transfer(core, op >> 9 & 7, m + r[five & 7], d);
        case 12: return transfer(core, STR, m + 4 * five, d);
        case 13: return transfer(core, LDR, m + 4 * five, d);
        case 14: return transfer(core, STRB, m + five, d);
        case 15: return transfer(core, LDRB, m + five, d);
        case 16: return transfer(core, STRH, m + 2 * five, d);
        case 17: return transfer(core, LDRH, m + 2 * five, d);
        case 18: return transfer(core, STR, r[SP] + 4 * byte, upper);
        case 19: return transfer(core, LDR, r[SP] + 4 * byte, upper);
        case 20: return *upper = (ahead & ~3u) + 4 * byte, 1;
        case 21: return *upper = r[SP] + 4 * byte, 1;
        case 22: case 23: return miscellaneous(core, op, d, m);
        case 24: case 25: return transfer_many(core, op);
        case 26: case 27:
            if ((op >> 8 & 15) >= 14) return 0;
            return holds(op >> 8 & 15) ? (r[PC] = ahead + 2 * (int8_t)byte, 2) : 1;
        case 28: return r[PC] = ahead + ((int32_t)(op << 21) >> 20), 2;
        case 30:
            if ((code[1] & 0xF800) != 0xF800) return 0;  // only a BL within 4 MB
            r[LR] = ahead | 1;
            return r[PC] = ahead + ((int32_t)(op << 21) >> 9) + 2 * (code[1] & 0x7FF), 3;
    }
    return 0;
}

// Stops once `budget` cycles are used, or earlier at an instruction for rp2040py.
long run(Core *core, long budget) {
    used = 0;
    n = core->apsr >> 31, z = core->apsr >> 30 & 1, c = core->apsr >> 29 & 1, v = core->apsr >> 28 & 1;
    while (used < budget) {
        u32 at = core->r[PC] & ~1u;
        const uint16_t *code = (const uint16_t *)memory(core, at, 4, 0);
        core->r[PC] = at + 2;
        int cycles = code ? step(core, code) : 0;
        if (!cycles) {
            core->r[PC] = at;
            break;
        }
        used += cycles;
    }
    core->apsr = n << 31 | z << 30 | c << 29 | v << 28;
    return used;
}
