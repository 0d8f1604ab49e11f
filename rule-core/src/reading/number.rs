//! Decimal numbers.

/// The most decimal places a number keeps.
pub const MAX_SCALE: u32 = 1000;

/// Reads `-1.50` or `2e3` as digits and the number of places among them.
///
/// Places that do not fit are dropped, but a whole part that does not fit gives `None`.
pub fn decimal(text: &str) -> Option<(i128, u32)> {
    let (number, exponent) = match text.split_once(['e', 'E']) {
        Some((number, exponent)) => (number, i64::from(exponent.parse::<i32>().ok()?)),
        None => (text, 0),
    };
    let (sign, number) = signed(number);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (mut digits, mut scale, mut full) = (0_i128, fraction.len() as i64 - exponent, false);
    for character in whole.chars().chain(fraction.chars()) {
        let digit = sign * i128::from(character.to_digit(10)?);
        match digits.checked_mul(10).and_then(|tens| tens.checked_add(digit)) {
            Some(longer) if !full => digits = longer,
            _ => (scale, full) = (scale - 1, true),
        }
    }
    let power = |exponent: i64| 10_i128.checked_pow(u32::try_from(exponent).ok()?);
    let excess = scale - i64::from(MAX_SCALE);
    if scale < 0 && full {
        None
    } else if scale < 0 {
        Some((if digits == 0 { 0 } else { digits.checked_mul(power(-scale)?)? }, 0))
    } else if excess > 0 {
        Some((power(excess).map_or(0, |power| digits / power), MAX_SCALE))
    } else {
        Some((digits, scale as u32))
    }
}

pub(super) fn signed(text: &str) -> (i128, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    }
}
