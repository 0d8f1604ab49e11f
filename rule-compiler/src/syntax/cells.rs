//! What the literals in a decision's cells and results can be read as.

use chrono::NaiveTime;
use rule_core::grid::{Band, Key, NOT_APPLICABLE};
use rule_core::language::KindId;
use rule_core::reading::DAY;

use crate::syntax::literal::{Numeral, numeral};
use crate::syntax::quoted::{self, Parsed};
use crate::syntax::tree::{Expr, Literal, Node, Operand, Temporal};

/// The most decimal places that a number can have and still fit a [`Key`].
pub const MOST_PLACES: u32 = 38;

/// `value`, with what it can be read as if it is a literal.
pub fn operand(value: Expr) -> Operand {
    Operand { literal: literal(&value.node), value }
}

pub fn literal(node: &Node) -> Option<Literal> {
    match node {
        Node::Unquoted(written, parsed) => literal(&parsed.node).map(|parsed| parsed.unquoted(written)),
        Node::Band(_, ends) => Some(Literal::of_band(**ends)),
        Node::Boolean(truth) => Some(Literal::of_boolean(*truth)),
        Node::Number(written) => Literal::of_number(numeral(written)?),
        Node::Temporal { value, .. } => Some(Literal::of_temporal(*value)),
        Node::Text(text) => Some(Literal::of_text(text, quoted::parsed(text).as_ref())),
        _ => None,
    }
}

impl Literal {
    fn new(kind: KindId, key: Option<Key>) -> Self {
        Self { text: None, kind, key, band: None, coarse: None, hint: None, is_at_end: false, ambiguities: Vec::new() }
    }

    pub fn of_boolean(truth: bool) -> Self {
        Self::new(KindId::Boolean, Some(Key { value: truth.into(), detail: 0 }))
    }

    /// `None` for a float, or a decimal with too many places.
    pub fn of_number(number: Numeral) -> Option<Self> {
        let key = match number {
            Numeral::Integer(value) => Key { value, detail: 0 },
            Numeral::Decimal(value, places @ 0..=MOST_PLACES) => Key { value, detail: places as i32 },
            _ => return None,
        };
        Some(Self::new(number.kind(), Some(key)))
    }

    pub fn of_band(ends: Band) -> Self {
        Self { band: Some(Box::new(ends)), ..Self::new(KindId::Decimal, None) }
    }

    pub fn of_temporal(value: Temporal) -> Self {
        Self::new(value.kind(), Parsed::Temporal(value).key())
    }

    pub fn of_text(text: &str, parsed: Option<&Parsed>) -> Self {
        Self::new(parsed.map_or(KindId::Text, Parsed::kind), parsed.and_then(Parsed::key)).or_word(text)
    }

    /// Makes the literal read as `word` when it is compared with text or an enum.
    pub fn or_word(self, word: &str) -> Self {
        Self { text: Some(word.into()), ..self }
    }

    /// Adds the other readings that a cell has if it is `written` without quotes.
    pub fn unquoted(self, written: &str) -> Self {
        let coarse = match (self.kind, self.key) {
            (KindId::Integer, _) if matches!(written, "0" | "1") => Some(KindId::Boolean),
            (KindId::LocalDateTime, Some(key)) if key.moment().is_some_and(|at| at.time() == NaiveTime::MIN) => {
                Some(KindId::Date)
            }
            _ => None,
        };
        Self { coarse, ..self.or_word(written) }
    }

    /// Its kind in a column of booleans or dates.
    pub fn coarsest(&self) -> KindId {
        self.coarse.unwrap_or(self.kind)
    }

    /// Whether a large table can keep its value as keys: its own, or those of a band's ends.
    pub fn has_keys(&self) -> bool {
        self.key.is_some() || self.band.is_some()
    }

    /// Whether a column that has it cannot be one of text. `is_ordered` says that a test such as `>` has it.
    pub fn is_no_word(&self, is_ordered: bool) -> bool {
        self.text.is_none() || is_ordered && self.has_keys()
    }

    /// Whether a JSON value is compared with it as text, as with `Yes` and `9:00` but not `true` or `9`.
    pub fn is_text_under_json(&self) -> bool {
        json_group(self) == WORDS
    }

    /// Whether it is a result of `N/A`.
    pub fn is_not_applicable(&self) -> bool {
        self.key == Some(NOT_APPLICABLE)
    }
}

/// Merges the kinds whose keys can be ordered together: integers with decimals, and hours with days.
pub fn family(kind: KindId) -> KindId {
    match kind {
        KindId::Integer => KindId::Decimal,
        KindId::Hours => KindId::Days,
        other => other,
    }
}

/// Merges the kinds that can share a column that is not text, such as all kinds of duration.
pub fn column_kind(kind: KindId) -> KindId {
    match family(kind) {
        KindId::Months | KindId::Mixed => KindId::Days,
        KindId::Network => KindId::Address,
        other => other,
    }
}

/// Where a literal stands in a column that also has words: numbers first, then booleans, then the words.
/// A JSON value can be compared with only one of the three.
pub fn json_group(literal: &Literal) -> u8 {
    match literal.kind {
        KindId::Integer | KindId::Decimal if literal.band.is_none() => 0,
        // Under JSON, `Yes` and `N` are text.
        KindId::Boolean if literal.text.as_ref().is_none_or(|text| text.len() >= "true".len()) => 1,
        _ => WORDS,
    }
}

/// The last [`json_group`].
pub const WORDS: u8 = 2;

/// A sort key that puts the values of one [`family`] in ascending order.
pub fn rank(family: KindId, key: Key) -> (i128, u128) {
    match family {
        KindId::Decimal if key.detail > 0 => {
            let [unit, rest] = [key.detail as u32, MOST_PLACES - key.detail as u32].map(|places| 10_i128.pow(places));
            (key.value.div_euclid(unit), (key.value.rem_euclid(unit) * rest) as u128)
        }
        KindId::Days => (i128::from(key.days().0) * DAY + key.days().1, 0),
        KindId::Months | KindId::Address | KindId::Id => (key.detail.into(), key.value as u128),
        _ => (key.value, 0),
    }
}

/// The number that `key` stands for, with no zero that could be left out: `4.5` for `04.50`.
pub fn plain_number(key: Key) -> String {
    let places = key.detail as usize;
    if places == 0 {
        return key.value.to_string();
    }
    let digits = format!("{:0width$}", key.value.unsigned_abs(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let (sign, fraction) = (if key.value < 0 { "-" } else { "" }, fraction.trim_end_matches('0'));
    [sign, whole, if fraction.is_empty() { "" } else { "." }, fraction].concat()
}
