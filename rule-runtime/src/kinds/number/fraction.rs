//! How an exact number is held.

/// The number `numerator / denominator / 10^scale`.
///
/// A decimal has a denominator of 1. A quotient is kept undivided, so `1 / 3 * 3` is 1, and
/// comparing quotients takes two multiplications.
#[derive(Clone, Copy, Debug)]
// The small fields come first. In a `Fallible`, the tag of a `Fault` would otherwise overlap one byte of the numerator,
// and the optimizer would take the number apart there.
#[repr(C)]
pub struct Exact {
    pub(super) scale: u32,
    /// Whether this is a literal in the rule, which is rounded to an `f32` when the other operand is an `f32`.
    pub(super) literal: bool,
    pub(super) numerator: i128,
    /// Always positive.
    pub(super) denominator: i128,
}

impl Exact {
    /// A decimal literal: `digits` with `scale` places.
    #[inline]
    pub const fn literal(digits: i128, scale: u32) -> Self {
        Self { literal: true, ..Self::decimal(digits, scale) }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) const fn decimal(digits: i128, scale: u32) -> Self {
        Self::fraction(digits, 1, scale)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(super) const fn fraction(numerator: i128, denominator: i128, scale: u32) -> Self {
        Self { numerator, denominator, scale, literal: false }
    }

    /// Its numerator, its denominator and its scale.
    #[cfg(feature = "sql")]
    pub(crate) fn parts(self) -> (i128, i128, u32) {
        (self.numerator, self.denominator, self.scale)
    }

    /// The same number without zeros at the end of its places.
    pub(crate) fn trimmed(mut self) -> Self {
        while self.scale > 0 && self.numerator % 10 == 0 {
            (self.numerator, self.scale) = (self.numerator / 10, self.scale - 1);
        }
        self
    }
}

impl Default for Exact {
    fn default() -> Self {
        Self::decimal(0, 0)
    }
}
