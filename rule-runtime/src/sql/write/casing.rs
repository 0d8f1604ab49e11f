//! `lower`, `upper` and `ignoring case`.
//!
//! What an engine's own functions do depends on its locale, and none folds case. So Rust's mapping is spelt out, and
//! beside known text only for the characters that can have a say in the answer.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::value::{Case, Value};
use super::{KINDS_DIFFER, Writer, Written};
use crate::kinds::text::folded;
use crate::sql::dialect::Dialect::{Postgres, Spark, Sqlite};
use crate::sql::terms::Known;

/// Each is a call round the one before, and SQLite limits their depth.
const MOST_REPLACEMENTS: usize = 200;
/// No later character has a case.
const LAST_CASED: char = '\u{1FFFF}';

impl Case {
    fn of(self, text: &str) -> String {
        match self {
            Self::Lower => text.to_lowercase(),
            Self::Upper => text.to_uppercase(),
            Self::Folded => folded(text).collect(),
        }
    }

    /// Each character that changes, and what it becomes.
    fn changes(self) -> &'static [(char, String)] {
        static CHANGES: [OnceLock<Vec<(char, String)>>; 3] = [const { OnceLock::new() }; 3];
        CHANGES[self as usize].get_or_init(|| {
            let has_case = |own: &char| own.to_lowercase().chain(own.to_uppercase()).any(|other| other != *own);
            let changed = ('\0'..=LAST_CASED).filter(has_case).map(|own| (own, self.of(own.encode_utf8(&mut [0; 4]))));
            changed.filter(|(own, new)| new.chars().ne([*own])).collect()
        })
    }
}

impl Writer {
    /// The text of `value`, and the known texts, as they are to be compared.
    pub(super) fn beside_texts(
        &mut self,
        value: &Value,
        known: &[Known],
        folds: bool,
    ) -> Written<(String, Vec<Known>)> {
        let (text, case) = match value {
            // Folding the other cases of some letters, such as `ı`, gives other text than folding them.
            Value::Cased(text, case) if !folds => (text.clone(), *case),
            _ if folds => (self.text(value)?, Case::Folded),
            _ => return Ok((self.text(value)?, known.to_vec())),
        };
        let (mut letters, mut texts) = (HashSet::new(), Vec::new());
        for own in known {
            let Known::Text(own) = own else { return Err(KINDS_DIFFER) };
            let own = if folds { case.of(own).into() } else { own.clone() };
            letters.extend(own.chars());
            texts.push(Known::Text(own));
        }
        // Which of these a capital sigma becomes depends on what is round it.
        if case == Case::Lower && (letters.contains(&'σ') || letters.contains(&'ς')) {
            return Ok((self.in_case(&text, case)?, texts));
        }
        let matters = |(own, new): &&(char, String)| new.chars().chain([*own]).any(|own| letters.contains(&own));
        Ok((self.changed(text, case, case.changes().iter().filter(matters).collect())?, texts))
    }

    pub(super) fn folded_if(&mut self, folds: bool, value: &Value) -> Written<String> {
        let text = self.text(value)?;
        if folds { self.in_case(&text, Case::Folded) } else { Ok(text) }
    }

    /// The whole of `text` in that case.
    pub(super) fn in_case(&mut self, text: &str, case: Case) -> Written<String> {
        match (case, self.dialect) {
            (_, Sqlite) => Err("it knows only the cases of ASCII; compare the column with known text"),
            (Case::Lower, Postgres) => Ok(format!("(lower({text} COLLATE \"und-x-icu\") COLLATE \"default\")")),
            (Case::Lower, Spark) => Ok(format!("lower({text})")),
            _ => self.changed(text.into(), case, case.changes().iter().collect()),
        }
    }

    fn changed(&mut self, mut text: String, case: Case, changes: Vec<&(char, String)>) -> Written<String> {
        let is_sqlite = self.dialect == Sqlite;
        let (single, others): (Vec<_>, Vec<_>) = changes
            .into_iter()
            .partition(|(own, new)| if is_sqlite { own.is_ascii() } else { new.chars().count() == 1 });
        if others.len() > MOST_REPLACEMENTS {
            return Err("the known text has too many different letters beyond ASCII to ignore or change their case");
        }
        if is_sqlite {
            text = format!("{}({text})", if case == Case::Upper { "upper" } else { "lower" });
        } else if !single.is_empty() {
            let (from, to): (String, String) = single.into_iter().map(|(own, new)| (*own, new.as_str())).unzip();
            text = format!("translate({text}, {}, {})", self.bound_text(&from)?, self.bound_text(&to)?);
        }
        let (dialect, calls) = (self.dialect, "replace(".repeat(others.len()));
        let replaced =
            |(own, new): &(char, String)| format!(", {}, {})", dialect.quoted(&own.to_string()), dialect.quoted(new));
        Ok(calls + &text + &String::from_iter(others.into_iter().map(replaced)))
    }
}
