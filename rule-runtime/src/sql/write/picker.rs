//! Writing `CASE` and `COALESCE`.

use super::draft;
use super::logic::Logic;
use crate::sql::dialect::Dialect;

/// In a long `CASE`, this many arms in a row that start with the same test have it made only once.
const LEAST_SHARING: usize = 4;

/// Conditions, of which the first that is true picks a value. If none is true, the result is null.
///
/// One picker may be used several times, as for a fraction's numerator and its denominator.
pub struct Picker {
    dialect: Dialect,
    conditions: Vec<Logic>,
}

/// The tests that must all be true, and the value that they pick.
type Arm<'a> = (&'a [Logic], &'a str);

impl Picker {
    pub fn new(dialect: Dialect, conditions: impl IntoIterator<Item = Logic>) -> Self {
        Self { dialect, conditions: conditions.into_iter().map(Logic::selecting).collect() }
    }

    /// The index of the value that every row gets, if there is one.
    pub fn decided(&self) -> Option<usize> {
        let first = self.conditions.iter().position(|when| *when != false.into())?;
        self.conditions[first].is_true().then_some(first)
    }

    pub fn pick(&self, values: impl IntoIterator<Item = String>) -> String {
        let (values, mut arms, mut otherwise) = (Vec::from_iter(values), Vec::<Arm<'_>>::new(), None);
        for (when, value) in self.conditions.iter().zip(&values) {
            match when {
                Logic::Fixed(Some(true)) => {
                    otherwise = Some(value.as_str());
                    break;
                }
                Logic::Fixed(_) => {}
                Logic::Junction(true, tests) => arms.push((tests, value)),
                test => arms.push((std::slice::from_ref(test), value)),
            }
        }
        let is_if_present =
            |(tests, value): &Arm<'_>| matches!(tests, [Logic::Test(tested, ["IS NOT", _], _)] if tested == value);
        let long = self.dialect.syntax().long_cases.as_ref().filter(|long| arms.len() > long.most_arms);
        match (otherwise, long) {
            (Some(only), _) if arms.is_empty() => format!("({only})"),
            // A bare `NULL` would have no type.
            (None, _) if arms.is_empty() => {
                format!("CASE WHEN 1 = 0 THEN {} END", values.first().map_or("NULL", String::as_str))
            }
            (Some(last), _) if arms.iter().all(is_if_present) => {
                format!("COALESCE({}, {last})", Vec::from_iter(arms.into_iter().map(|(_, value)| value)).join(", "))
            }
            (_, None) => self.case(&arms, otherwise),
            (_, Some(long)) => {
                // An arm that is picked must end the search, even if its value is null.
                let are_constants = arms.iter().all(|(_, value)| draft::is_constant(value));
                let [wrap, unwrap] =
                    if are_constants { [str::to_owned as fn(&str) -> String; 2] } else { long.wrapping };
                let wrapped = Vec::from_iter(arms.iter().map(|(_, value)| wrap(value)));
                let arms =
                    Vec::from_iter(arms.iter().zip(&wrapped).map(|((tests, _), value)| (*tests, value.as_str())));
                unwrap(&self.in_short_cases(&arms, otherwise.map(wrap), long.most_arms))
            }
        }
    }

    fn case(&self, arms: &[Arm<'_>], otherwise: Option<&str>) -> String {
        let arm = |(tests, value): &Arm<'_>| {
            format!(" WHEN {} THEN {value}", Logic::all(tests.iter().cloned()).text(self.dialect))
        };
        let last = otherwise.map(|last| format!(" ELSE {last}"));
        format!("CASE{}{} END", String::from_iter(arms.iter().map(arm)), last.unwrap_or_default())
    }

    /// The arms, none of whose values is null, as a `COALESCE` of `CASE`s that have at most `most_arms` each.
    fn in_short_cases(&self, arms: &[Arm<'_>], otherwise: Option<String>, most_arms: usize) -> String {
        let (mut cases, mut waiting) = (Vec::new(), Vec::new());
        for run in arms.chunk_by(|(left, _), (right, _)| left.len() > 1 && right.len() > 1 && left[0] == right[0]) {
            if run.len() < LEAST_SHARING {
                waiting.extend_from_slice(run);
                continue;
            }
            cases.extend(std::mem::take(&mut waiting).chunks(most_arms).map(|some| self.case(some, None)));
            let first = run[0].0;
            let is_shared =
                |place: &usize| run.iter().all(|(tests, _)| tests.len() > place + 1 && tests[*place] == first[*place]);
            let shared = (0..first.len()).take_while(is_shared).count();
            let rest = Vec::from_iter(run.iter().map(|(tests, value)| (&tests[shared..], *value)));
            cases.push(self.case(&[(&first[..shared], &self.in_short_cases(&rest, None, most_arms))], None));
        }
        cases.extend(waiting.chunks(most_arms).map(|some| self.case(some, None)).chain(otherwise));
        if cases.len() == 1 { cases.concat() } else { format!("COALESCE({})", cases.join(", ")) }
    }
}
