//! A cell's value as the text that the other readers would give for it.

use calamine::{Data, ExcelDateTime};
use chrono::{NaiveTime, Timelike};

use crate::input::sheet::cell::{Traits, is_currency};

const UNCOMPUTED: &str = "this formula has no saved result; open the workbook in a spreadsheet program, \
                          recalculate it and save it as `.xlsx`, or type the value in its place";
const STRUCK: &str = "this cell is struck through, and would still count; delete it, or remove the line through it";
const MARKED: &str = "a part of this cell is raised or struck through, and would count as plain text; \
                          delete that part, or type it plainly";

/// Words with which a format makes a number look like a band.
const TEST_WORDS: &[&str] = &["up", "from", "over", "under", "above", "below", "more", "less"];

/// What a cell's format says of its value.
#[derive(Clone, Copy, Default)]
pub struct Style {
    is_percent: bool,
    /// The least number of digits, in a format such as `00000`.
    width: usize,
    shows_time: bool,
    currency: Option<char>,
    is_disguised: bool,
    is_struck: bool,
    /// Whether the cell's text has a part in a [`Font`] that is raised or struck.
    pub is_marked: bool,
}

/// What a font does to the meaning of its text.
#[derive(Clone, Copy, Default)]
pub struct Font {
    pub is_struck: bool,
    pub is_raised: bool,
}

impl Font {
    /// The font with these `flags` and this vertical `position`, which both binary formats store alike.
    pub fn new(flags: u16, position: u16) -> Self {
        Self { is_struck: flags & 8 != 0, is_raised: position == 1 }
    }

    pub fn is_marked(self) -> bool {
        self.is_struck || self.is_raised
    }
}

impl Style {
    /// `format` is a code such as `0.0%` or `"€"#,##0.00;[Red]-0`.
    pub fn new(format: &str, is_struck: bool) -> Self {
        // Of the code's first section, `plain` has what is not quoted, escaped or in brackets, and `visible` all that
        // stands for something that is shown.
        let (mut plain, mut visible, mut closing, mut characters) =
            (String::new(), String::new(), None, format.chars());
        while let Some(character) = characters.next() {
            match (closing, character) {
                (None, ';') => break,
                (None, '"') => closing = Some('"'),
                (None, '[') => {
                    // `[$€-407]` shows a currency sign.
                    visible.extend(
                        characters
                            .as_str()
                            .strip_prefix('$')
                            .and_then(|rest| rest.chars().next())
                            .filter(|sign| is_currency(*sign)),
                    );
                    closing = Some(']');
                }
                (None, '_' | '*') => _ = characters.next(),
                (None, '\\') => visible.extend(characters.next()),
                _ if closing == Some(character) => closing = None,
                (Some(']'), _) => {}
                _ => {
                    plain.extend(closing.is_none().then_some(character));
                    visible.push(character);
                }
            }
        }
        let visible = visible.trim().to_lowercase();
        let mut words = visible.split(|c: char| !c.is_alphabetic());
        Self {
            is_percent: plain.contains('%'),
            width: if plain.bytes().all(|byte| byte == b'0') { plain.len() } else { 0 },
            shows_time: plain.contains(['h', 'H']),
            currency: visible.chars().find(|sign| is_currency(*sign)),
            is_disguised: visible.contains(['<', '>', '≤', '≥'])
                || visible.ends_with('+')
                || visible.contains("0-0")
                || words.any(|word| TEST_WORDS.contains(&word)),
            is_struck,
            is_marked: false,
        }
    }

    /// The style with the format of this `number`, in a binary workbook that has these `formats` of its own.
    pub fn numbered(number: u16, formats: &[(u16, String)], is_struck: bool) -> Self {
        let built_in = match number {
            9 | 10 => "0%",
            22 => "m/d/yy h:mm",
            _ => "",
        };
        Self::new(formats.iter().find(|(own, _)| *own == number).map_or(built_in, |(_, format)| format), is_struck)
    }
}

/// `value` to 15 digits, which is all that a spreadsheet shows. So 0.1 + 0.2 is 0.3.
fn number(value: f64, Style { is_percent, width, .. }: Style) -> String {
    let scientific = format!("{:.14e}", value.abs());
    let Some((mantissa, Ok(exponent))) =
        scientific.split_once('e').map(|(digits, power)| (digits, power.parse::<i32>()))
    else {
        return "#NUM!".into();
    };
    let (sign, unit) = (if value < 0.0 { "-" } else { "" }, if is_percent { "%" } else { "" });
    let exponent = exponent + if is_percent && value != 0.0 { 2 } else { 0 };
    let mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
    let (digits, whole) = (mantissa.replace('.', ""), exponent.unsigned_abs() as usize + 1);
    let plain = match exponent {
        // A longer number has lost digits, and is refused in this form.
        15.. | ..-20 => format!("{mantissa}E{exponent:+}"),
        ..0 => format!("0.{}{digits}", "0".repeat(whole - 2)),
        _ if digits.len() > whole => format!("{}.{}", &digits[..whole], &digits[whole..]),
        _ => "0".repeat(width.saturating_sub(whole)) + &digits + &"0".repeat(whole - digits.len()),
    };
    [sign, &plain, unit].concat()
}

/// A date, a time of day or a duration, in either of the two systems that workbooks count days in.
fn time(value: ExcelDateTime, style: Style) -> String {
    /// The day after 9999-12-31.
    const END: f64 = 2_958_466.0;
    let days = value.as_f64();
    let Some(moment) = (0.0..END).contains(&days).then(|| value.as_datetime()).flatten() else { return "#####".into() };
    let clock = moment.time().to_string();
    let clock = clock.strip_suffix(":00").filter(|_| moment.nanosecond() == 0).unwrap_or(&clock);
    if days == 1.0 && (value.is_duration() || style.shows_time) {
        "24:00".into()
    } else if days < 1.0 && (value.is_duration() || style.shows_time || days > 0.0) {
        clock.into()
    } else if value.is_duration() {
        format!("PT{}S", (days * 86_400_000.0).round() / 1000.0)
    } else if moment.time() == NaiveTime::MIN && !style.shows_time {
        moment.date().to_string()
    } else {
        moment.to_string()
    }
}

/// The text of a cell that has `value` and `style`.
pub fn shown(value: Data, style: Style) -> (String, Traits) {
    let is_number = matches!(value, Data::Int(_) | Data::Float(_));
    let text = match value {
        Data::Empty => String::new(),
        Data::Int(whole) => number(whole as f64, style),
        Data::Float(float) => number(float, style),
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        Data::DateTime(value) => time(value, style),
        Data::Error(error) => error.to_string(),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => match text.contains('\r') {
            true => text.replace("\r\n", "\n").replace('\r', "\n"),
            false => text,
        },
    };
    let (currency, fault) =
        (style.currency.filter(|_| is_number), style.is_struck.then_some(STRUCK).or(style.is_marked.then_some(MARKED)));
    (text, Traits { is_number, currency, is_disguised: is_number && style.is_disguised, fault, ..Traits::default() })
}

/// A cell with a formula that no spreadsheet has computed.
pub fn uncomputed() -> (String, Traits) {
    ("=…".into(), Traits { fault: Some(UNCOMPUTED), ..Traits::default() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_that_shows_a_test_or_a_code_is_told_from_one_that_shows_a_sign_or_a_unit() {
        let is_disguised = |format: &&str| shown(Data::Int(5), Style::new(format, false)).1.is_disguised;
        assert!(
            [r#""≥ "0"#, r"\<0", r#"0"+""#, r#""Up to "0"#, r#"0" or more""#, r"000\-0000"].iter().all(is_disguised)
        );
        let plain = ["+0;-0", r#"0" kg""#, "[>=1000]0,;0", "0.00E+00", r#"_-* #,##0\ "€"_-"#, r#"0" covers""#, "-0"];
        assert!(!plain.iter().any(is_disguised));
    }
}
