//! Float arithmetic that the compiler can turn into vector instructions.

/// How many blocks are scored side by side.
pub const LANES: usize = 8;

/// One value for each block of a batch.
pub type Lanes = [f32; LANES];

const MANTISSA_BITS: u32 = f32::MANTISSA_DIGITS - 1;
const MANTISSA_MASK: u32 = (1 << MANTISSA_BITS) - 1;
const MANTISSA_UNIT: f32 = 1.0 / (1 << MANTISSA_BITS) as f32;
const EXPONENT_BIAS: i32 = f32::MAX_EXP - 1;
/// The coefficient of the parabola that comes closest to `log2(1 + f) - f` for `f` from 0 to 1.
const LOG2_CORRECTION: f32 = 0.3466;

/// Unlike `f32::min`, this need not mind NaN, and compiles to one instruction.
#[inline]
pub fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Unlike `f32::max`, this need not mind NaN, and compiles to one instruction.
#[inline]
pub fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// The base-2 logarithm of a positive value, within 0.008, and the same on every platform.
#[inline]
pub fn log2(value: f32) -> f32 {
    let bits = value.to_bits();
    let exponent = (bits >> MANTISSA_BITS) as i32 - EXPONENT_BIAS;
    // It goes through `i32` because only signed integers convert in one vector instruction.
    let fraction = (bits & MANTISSA_MASK) as i32 as f32 * MANTISSA_UNIT;
    exponent as f32 + fraction + LOG2_CORRECTION * fraction * (1.0 - fraction)
}
