//! Tests and functions of text.

use super::bind::Secrecy;
use super::logic::{Comparison, Logic};
use super::value::Value;
use super::whole::{Operand, Whole, Width};
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::terms::{Known, SqlType};

/// More characters than any engine's text has.
const MOST_CHARACTERS: i128 = 1 << 30;

/// The characters that `str::trim` takes off.
const WHITESPACE: &str = "\t\n\u{B}\u{C}\r \u{85}\u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\
    \u{2007}\u{2008}\u{2009}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}";

#[derive(Clone, Copy, PartialEq)]
pub enum Search {
    Equal,
    Start,
    End,
    Anywhere,
}

impl Writer {
    pub fn search(&mut self, search: Search, whole: &Value, part: &Value, ignores_case: bool) -> Written<Logic> {
        let (whole, part) = (whole.beside(Some(SqlType::Text)), part.beside(Some(SqlType::Text)));
        let mut beside = |value: &Value, known: &Known, secrecy: Secrecy| {
            let (text, known) = self.beside_texts(value, (std::slice::from_ref(known), secrecy), ignores_case)?;
            if let [Known::Text(known)] = known.as_slice() { Ok((text, known.clone())) } else { Err(KINDS_DIFFER) }
        };
        match (whole.constant(), part.constant()) {
            _ if whole.is_null() || part.is_null() => Ok(Logic::UNKNOWN),
            (_, Some(known)) => {
                let (whole, known) = beside(&whole, known, Secrecy::from(&part))?;
                self.search_for_known(search, whole, &known, Secrecy::from(&part))
            }
            (Some(_), _) if search == Search::Equal => self.search(search, &part, &whole, ignores_case),
            (Some(known), _) => {
                let (part, known) = beside(&part, known, Secrecy::from(&whole))?;
                let whole = self.bind_text(SqlType::Text, &known, Secrecy::from(&whole))?;
                Ok(self.searched(search, &whole, &part))
            }
            _ => {
                let (whole, part) = (self.folded_if(ignores_case, &whole)?, self.folded_if(ignores_case, &part)?);
                Ok(self.searched(search, &whole, &part))
            }
        }
    }

    /// Searches for known text. A prefix is tested in a way that an index serves.
    fn search_for_known(&mut self, search: Search, whole: String, part: &str, secrecy: Secrecy) -> Written<Logic> {
        Ok(match (search, self.syntax.after_prefix) {
            _ if secrecy == Secrecy::Public && !self.holds_text(part) => Logic::UnlessNull(whole, false),
            (Search::Start, _) if self.syntax.indexes_like => {
                let escaped = part.replace('\\', r"\\").replace('%', r"\%").replace('_', r"\_");
                Logic::Test(whole, ["LIKE", "NOT LIKE"], self.bind_text(SqlType::Text, &(escaped + "%"), secrecy)?)
            }
            (Search::Start, Some(after)) => {
                let start = self.bind_text(SqlType::Text, part, secrecy)?;
                let end = after(&start);
                Logic::all([Comparison::AtLeast.of(&whole, start), Comparison::Less.of(whole, end)])
            }
            _ => {
                let part = self.bind_text(SqlType::Text, part, secrecy)?;
                self.searched(search, &whole, &part)
            }
        })
    }

    fn searched(&self, search: Search, whole: &str, part: &str) -> Logic {
        match (search, self.syntax.contains) {
            (Search::Equal, _) => Comparison::Equal.of(whole, part),
            (Search::Start, _) => Logic::of_dialect((self.syntax.starts_with)(whole, part), ["=", "<>"]),
            (Search::End, _) => Logic::of_dialect((self.syntax.ends_with)(whole, part), ["=", "<>"]),
            (Search::Anywhere, Some(function)) => Logic::Is(format!("{function}({whole}, {part})"), true),
            (Search::Anywhere, None) => self.position(whole, part).compare(Comparison::Greater, 0),
        }
    }

    fn counted(&self, text: String) -> Whole {
        Whole::atom(self.dialect, text, MOST_CHARACTERS as f64, Width::Any)
    }

    /// Where `part` first occurs in `whole`, counted from 1, or 0 if it does not.
    fn position(&self, whole: &str, part: &str) -> Whole {
        self.counted(format!("{}({whole}, {part})", self.syntax.position))
    }

    pub fn length(&mut self, text: &Value) -> Written<Whole> {
        self.text(text).map(|text| self.counted(format!("length({text})")))
    }

    pub fn index_of(&mut self, whole: &Value, part: &Value) -> Written<Whole> {
        let (whole, part) = (self.text(whole)?, self.text(part)?);
        Ok(self.position(&whole, &part).minus(1))
    }

    pub fn last_index_of(&mut self, whole: &Value, part: &Value) -> Written<Whole> {
        if !self.syntax.has_reverse {
            return Err("it cannot search text from the end");
        }
        let [backwards, wanted] = [self.text(whole)?, self.text(part)?].map(|text| format!("reverse({text})"));
        let from_end = self.position(&backwards, &wanted);
        let found = self.length(whole)?.minus(&self.length(part)?).minus(&from_end).plus(1);
        Ok(Whole::pick_by([(from_end.compare(Comparison::Equal, 0), (-1).whole(self.dialect)), (true.into(), found)]))
    }

    pub fn trimmed(&mut self, text: &Value) -> Written<Value> {
        let name = self.syntax.trim;
        let (text, whitespace) = (self.text(text)?, self.bind_text(SqlType::Text, WHITESPACE, Secrecy::Public)?);
        Ok(Value::Text(format!("{name}({text}, {whitespace})")))
    }

    /// `count` as a number of characters, clamped to `0..=MOST_CHARACTERS`.
    fn characters(&self, count: &Whole) -> Whole {
        let clamp = |side, end: i128| (count.compare(side, end), end.whole(self.dialect));
        let (below, above) = (clamp(Comparison::Less, 0), clamp(Comparison::Greater, MOST_CHARACTERS));
        let clamped = Whole::pick_by([below, above, (true.into(), count.clone())]);
        self.counted(format!("CAST({} AS INTEGER)", clamped.text()))
    }

    /// The characters from `from` up to `to`, or to the end.
    pub fn substring(&mut self, text: &Value, from: &Whole, to: Option<&Whole>) -> Written<Value> {
        let (text, from) = (self.text(text)?, self.characters(from));
        let length = to.map(|to| format!(", {}", self.characters(&to.minus(&from)).text())).unwrap_or_default();
        Ok(Value::Text(format!("substr({text}, {} + 1{length})", from.text())))
    }

    /// `toString`, and an operand of `+` beside text.
    pub fn printed(&mut self, value: &Value) -> Written<String> {
        let known = |text: &str| Value::Known(Known::Text(text.into()));
        match (self.lift(value)?, value.sql_type()) {
            (lifted, Some(SqlType::Text) | None) => self.text(&lifted),
            (Value::Exact(number, _), _) if number.is_integer && number.is_whole() => Ok(number.numerator.digits()),
            (Value::Truth(holds), _) => {
                let words = self.choose(vec![(holds.clone(), known("true")), (holds.negated(), known("false"))])?;
                self.text(&words)
            }
            _ => Err("only an integer or a boolean becomes the same text there"),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn whitespace_is_rusts() {
        assert_eq!(super::WHITESPACE, String::from_iter(('\0'..=char::MAX).filter(|c| c.is_whitespace())));
    }
}
