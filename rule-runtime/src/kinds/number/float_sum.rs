//! Adds floats without rounding until the end, so that their order makes no difference.

/// A finite float is a whole number of units of 2^-1074.
const LEAST_EXPONENT: i32 = -1074;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The sum is held in digits of this many bits: enough for the largest float, and four more for carries.
const DIGIT_BITS: usize = 32;
const DIGITS: usize = 68;

/// An exact sum. It allocates nothing.
pub struct FloatSum {
    /// Least significant first. Nothing is carried until the end: each digit has room for 2^42 items.
    digits: [i128; DIGITS],
    /// The sum of the infinities and NaNs.
    non_finite: f64,
}

impl Default for FloatSum {
    fn default() -> Self {
        Self { digits: [0; DIGITS], non_finite: 0.0 }
    }
}

impl FloatSum {
    #[inline]
    pub(super) fn add(&mut self, item: f64) {
        if !item.is_finite() {
            self.non_finite += item;
            return;
        }
        let bits = item.abs().to_bits();
        let shift = ((bits >> FRACTION_BITS) as usize).saturating_sub(1);
        // Subtracting `shift` from the exponent bits leaves the implicit leading 1, or 0 for a subnormal.
        let units = i128::from(bits - ((shift as u64) << FRACTION_BITS)) << (shift % DIGIT_BITS);
        self.digits[shift / DIGIT_BITS] += if item < 0.0 { -units } else { units };
    }

    /// The nearest float.
    pub(super) fn total(self) -> f64 {
        if self.non_finite != 0.0 {
            return if self.non_finite.is_nan() { f64::NAN } else { self.non_finite };
        }
        self.magnitude(1).or_else(|| Some(-self.magnitude(-1)?)).unwrap_or(0.0)
    }

    /// The sum times `sign`, unless that is negative.
    fn magnitude(&self, sign: i128) -> Option<f64> {
        let mut carry = 0;
        let digits = self.digits.map(|digit| {
            let sum = sign * digit + carry;
            carry = sum >> DIGIT_BITS;
            sum as u32
        });
        if carry < 0 {
            return None;
        }
        // Three digits hold more than a float does. For rounding, it matters only whether the lower digits are all 0.
        let lowest = digits.iter().rposition(|digit| *digit != 0).unwrap_or(0).saturating_sub(2);
        let leading = digits[lowest..][..3].iter().rfold(0, |high, digit| high << DIGIT_BITS | u128::from(*digit));
        let has_rest = digits[..lowest].iter().any(|digit| *digit != 0);
        Some((leading | u128::from(has_rest)) as f64 * power_of_two((lowest * DIGIT_BITS) as i32 + LEAST_EXPONENT))
    }
}

fn power_of_two(exponent: i32) -> f64 {
    let biased = exponent + f64::MAX_EXP - 1;
    f64::from_bits(if biased > 0 { (biased as u64) << FRACTION_BITS } else { 1 << (exponent - LEAST_EXPONENT) })
}
