//! `lower`, `upper` and `ignoring case`.
//!
//! What an engine's own functions do depends on its locale, and none folds case. So Rust's mapping is spelt out, and
//! beside known text only for the characters that can have a say in the answer.

use super::letters::{Case, Change};
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::dialect::Dialect::{Postgres, Spark, Sqlite};
use crate::sql::terms::Known;

/// Each is a call round the one before, and SQLite limits their depth.
const MOST_REPLACEMENTS: usize = 200;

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
        let compared = |own: &Known| match own {
            Known::Text(own) => Ok(if folds { case.of(own).into() } else { own.clone() }),
            _ => Err(KINDS_DIFFER),
        };
        let texts = known.iter().map(compared).collect::<Written<Vec<_>>>()?;
        // Which of these a capital sigma becomes depends on what is round it.
        let text = if case == Case::Lower && texts.iter().any(|own| own.contains(['σ', 'ς'])) {
            self.in_case(&text, case)?
        } else {
            self.changed(text, case, case.changes_touching(texts.iter().flat_map(|own| own.chars())))?
        };
        Ok((text, texts.into_iter().map(Known::Text).collect()))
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

    fn changed(&mut self, mut text: String, case: Case, changes: Vec<&Change>) -> Written<String> {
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
        let mut calls = "replace(".repeat(others.len()) + &text;
        for (own, new) in others {
            calls.extend([", '", own.encode_utf8(&mut [0; 4]), "', '", new, "')"]);
        }
        Ok(calls)
    }
}
