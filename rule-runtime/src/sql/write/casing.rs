//! `lower`, `upper` and `ignoring case`.
//!
//! What an engine's functions do depends on its locale, and none folds case. So Rust's mapping is spelt out. In a
//! comparison with known text, that is done only for the characters that can affect the answer.

use super::bind::{CANNOT_HOLD, Secrecy};
use super::letters::{Case, Change, LONGEST_CHANGE};
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::dialect::Casing;
use crate::sql::parameter::Parameter;
use crate::sql::terms::Known;

fn is_one_for_one((_, new): &&Change) -> bool {
    new.chars().count() == 1
}

impl Writer {
    /// The text of `value`, and the known texts, as they are to be compared.
    pub fn beside_texts(
        &mut self,
        value: &Value,
        (known, secrecy): (&[Known], Secrecy),
        folds: bool,
    ) -> Written<(String, Vec<Known>)> {
        let (text, case) = match value {
            // `lower` and `upper` must come before folding: `upper("ı")` folds to other text than `ı` does.
            Value::Cased(text, case) if !folds => (text.clone(), *case),
            _ if folds => (self.text(value)?, Case::Folded),
            _ => return Ok((self.text(value)?, known.to_vec())),
        };
        let compared = |known: &Known| match known {
            Known::Text(text) => Ok(if folds { case.of(text).into() } else { text.clone() }),
            _ => Err(KINDS_DIFFER),
        };
        let texts = known.iter().map(compared).collect::<Written<Vec<_>>>()?;
        // Whether a capital sigma becomes `σ` or `ς` depends on the letters round it.
        let has_sigma = case == Case::Lower && texts.iter().any(|text| text.contains(['σ', 'ς']));
        let changes = || case.changes_touching(texts.iter().flat_map(|text| text.chars()));
        let text = match (secrecy, &self.syntax.casing) {
            (Secrecy::Public, _) if has_sigma => self.in_case(&text, case)?,
            (Secrecy::Public, _) => self.changed(text, case, changes(), Secrecy::Public),
            (_, Casing::Ascii) if has_sigma => return Err(CANNOT_HOLD),
            (_, Casing::Unicode(_)) if case == Case::Lower => self.in_case(&text, case)?,
            _ => self.changed(text, case, changes(), Secrecy::Redacted),
        };
        Ok((text, texts.into_iter().map(Known::Text).collect()))
    }

    pub fn folded_if(&mut self, folds: bool, value: &Value) -> Written<String> {
        let text = self.text(value)?;
        if folds { self.in_case(&text, Case::Folded) } else { Ok(text) }
    }

    /// The whole of `text` in that case.
    pub fn in_case(&mut self, text: &str, case: Case) -> Written<String> {
        match (case, &self.syntax.casing) {
            (_, Casing::Ascii) => Err("it knows only the cases of ASCII; compare the column with known text"),
            (Case::Lower, Casing::Unicode(lower)) => Ok(lower(text)),
            _ => Ok(self.changed(text.into(), case, case.changes().iter().collect(), Secrecy::Public)),
        }
    }

    /// `text` with `changes` made. If they come from a redacted value, only parameters say which they are.
    fn changed(&mut self, mut text: String, case: Case, changes: Vec<&Change>, secrecy: Secrecy) -> String {
        if let Casing::Ascii = self.syntax.casing {
            return self.changed_in_sqlite(&text, case, &changes, secrecy);
        }
        let (single, mut others): (Vec<_>, Vec<_>) = changes.into_iter().partition(is_one_for_one);
        if secrecy != Secrecy::Public {
            others = case.changes().iter().filter(|change| !is_one_for_one(change)).collect();
        }
        if secrecy != Secrecy::Public || !single.is_empty() {
            let (from, to): (String, String) = single.into_iter().map(|(old, new)| (*old, new.as_str())).unzip();
            let [from, to] = [from, to].map(|letters| self.bind(Parameter::Text(letters), secrecy));
            text = format!("translate({text}, {from}, {to})");
        }
        let mut calls = "replace(".repeat(others.len()) + &text;
        for (old, new) in others {
            calls.extend([", '", old.encode_utf8(&mut [0; 4]), "', '", new, "')"]);
        }
        calls
    }

    /// SQLite changes ASCII itself. For text with other letters, a recursive query makes one change at each step.
    ///
    /// Nested calls of `replace` would not do: before 3.46 its parser has room for only about thirty.
    fn changed_in_sqlite(&mut self, text: &str, case: Case, changes: &[&Change], secrecy: Secrecy) -> String {
        let ascii = format!("{}({text})", if case == Case::Upper { "upper" } else { "lower" });
        let beyond_ascii = changes.iter().filter(|(old, _)| !old.is_ascii());
        // Each step is the old letter and then the new text, padded with spaces.
        let steps: String = beyond_ascii.map(|(old, new)| format!("{old}{new:LONGEST_CHANGE$}")).collect();
        if steps.is_empty() && secrecy == Secrecy::Public {
            return ascii;
        }
        let (steps, next) = (self.bind(Parameter::Text(steps), secrecy), LONGEST_CHANGE + 2);
        let casing = self.draft.alias();
        format!(
            "CASE WHEN length({text}) = length(CAST({text} AS BLOB)) THEN {ascii} ELSE (\
             WITH RECURSIVE {casing}(steps, cased) AS (SELECT {steps}, {ascii} UNION ALL \
             SELECT substr(steps, {next}), replace(cased, substr(steps, 1, 1), rtrim(substr(steps, 2, {LONGEST_CHANGE}))) \
             FROM {casing} WHERE steps <> '') SELECT cased FROM {casing} WHERE steps = '') END"
        )
    }
}
