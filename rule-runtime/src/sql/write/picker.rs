//! Writing `CASE` and `COALESCE`.

use super::logic::Logic;
use crate::sql::dialect::Dialect;

/// Conditions, of which the first that is true picks a value. If none is true, the result is null.
///
/// One picker may be used several times, as for a fraction's numerator and its denominator.
pub struct Picker(Vec<When>);

enum When {
    Never,
    Always,
    /// The condition's text, and `x` if the condition is just `x IS NOT NULL`.
    Holds(String, Option<String>),
}

impl Picker {
    pub fn new(dialect: Dialect, conditions: impl IntoIterator<Item = Logic>) -> Self {
        let when = |condition: Logic| match condition.selecting() {
            Logic::Fixed(Some(true)) => When::Always,
            Logic::Fixed(_) => When::Never,
            ref test @ Logic::Test(ref value, ["IS NOT", _], _) => When::Holds(test.text(dialect), Some(value.clone())),
            other => When::Holds(other.text(dialect), None),
        };
        Self(conditions.into_iter().map(when).collect())
    }

    /// The index of the value that every row gets, if there is one.
    pub fn decided(&self) -> Option<usize> {
        let first = self.0.iter().position(|when| !matches!(when, When::Never))?;
        matches!(self.0[first], When::Always).then_some(first)
    }

    pub fn pick(&self, values: impl IntoIterator<Item = String>) -> String {
        let (mut arms, mut otherwise, mut is_coalescing, mut first) = (Vec::new(), None, true, None);
        for (when, value) in self.0.iter().zip(values) {
            match when {
                When::Never => first = first.or(Some(value)),
                When::Always => {
                    otherwise = Some(value);
                    break;
                }
                When::Holds(condition, tested) => {
                    is_coalescing &= tested.as_ref() == Some(&value);
                    arms.push((condition, value));
                }
            }
        }
        match (arms.is_empty(), otherwise) {
            (true, Some(only)) => format!("({only})"),
            // A bare `NULL` would have no type.
            (true, None) => format!("CASE WHEN 1 = 0 THEN {} END", first.as_deref().unwrap_or("NULL")),
            (false, Some(last)) if is_coalescing => {
                format!("COALESCE({}, {last})", Vec::from_iter(arms.into_iter().map(|(_, value)| value)).join(", "))
            }
            (false, otherwise) => {
                let arms: String = arms.iter().map(|(when, then)| format!(" WHEN {when} THEN {then}")).collect();
                format!("CASE{arms}{} END", otherwise.map(|last| format!(" ELSE {last}")).unwrap_or_default())
            }
        }
    }
}
