//! The result of a formula or a decision, and the fields of one that is a struct.

use super::column::Wanted;
use super::known::Known;
use super::sql_type::SqlType;
use super::term::{Connective, Decision, Hits, Operation, Term, TermKind};

const NOT_BUILT: &str = "a field can be taken only of a struct that the rule builds, as in `Rate { price: 450 }`";

/// A newtype is what it wraps, so this field of one changes nothing.
const NEWTYPE_FIELD: &str = "0";

impl Term {
    /// This value as a result of the type `wanted`.
    #[must_use]
    pub fn given(self, wanted: Wanted) -> Self {
        let term = match (&*self.kind, wanted.sql_type) {
            // A quoted branch names a variant, which it can tell only beside the type.
            (TermKind::Junction(choice @ (Connective::If | Connective::Fallback), parts), SqlType::Variant(_)) => {
                let (condition, branches) = parts.split_at(usize::from(*choice == Connective::If).min(parts.len()));
                let branches =
                    branches.iter().map(|branch| branch.clone().given(Wanted { is_optional: true, ..wanted }));
                TermKind::Junction(*choice, condition.iter().cloned().chain(branches).collect()).into()
            }
            _ => self,
        };
        TermKind::Given(term, wanted).into()
    }

    /// This condition as the answer of an inner filter, beyond which an open decision counts only if that is unknown.
    pub(crate) fn answered(self) -> Self {
        if self.may_be_open { self.given(Wanted { sql_type: SqlType::Boolean, is_optional: true }) } else { self }
    }

    /// A struct that is a result.
    pub fn record(fields: Vec<(&'static str, Self)>) -> Self {
        TermKind::Record(fields).into()
    }

    /// The `if` of these operands, as a choice among results. If its condition is unknown it is null where it
    /// `is_optional`, and elsewhere a failure.
    #[must_use]
    pub fn among_results(self, is_optional: bool) -> Self {
        let TermKind::Junction(Connective::If, parts) = &*self.kind else { return self };
        let [condition, chosen, otherwise] = parts.as_slice() else { return self };
        let opposite = match condition.may_be_null {
            true => Self::of(Operation::Not, [condition.clone()]),
            false => TermKind::Known(Known::Boolean(true)).into(),
        };
        let rows = vec![(condition.clone(), chosen.clone()), (opposite, otherwise.clone())];
        // This is null, and fails as a result does that needs the condition's value.
        let required = || condition.clone().given(Wanted { sql_type: SqlType::Boolean, is_optional: false });
        let otherwise = (!is_optional && condition.may_be_null)
            .then(|| TermKind::Junction(Connective::If, vec![required(), Self::null(), Self::null()]).into());
        TermKind::Decision(Decision { rows, otherwise, alike: Vec::new(), hits: Hits::First, needs_row: false }).into()
    }

    /// The field `name` of this result. It fails wherever the whole result does.
    #[must_use]
    pub fn field(&self, name: &str) -> Self {
        match &*self.kind {
            TermKind::Record(fields) if name != NEWTYPE_FIELD || fields.iter().any(|(field, _)| *field == name) => {
                let is_named = |field: &&(&str, Self)| field_key(field.0) == field_key(name);
                let exact = fields.iter().find(|(field, _)| *field == name);
                let Some((name, field)) = exact.or_else(|| fields.iter().find(is_named)) else {
                    return TermKind::Refused("its result has no field of that name").into();
                };
                let others = fields.iter().filter(|(other, _)| other != name).map(|(_, other)| other.clone());
                TermKind::Among(field.clone(), others.collect())
            }
            TermKind::Among(record, others) => TermKind::Among(record.field(name), others.clone()),
            TermKind::Given(record, Wanted { sql_type: SqlType::Record, .. }) => {
                TermKind::Among(record.field(name), vec![self.clone()])
            }
            TermKind::Within(subject, inner, _) => TermKind::Within(subject.clone(), inner.field(name), false),
            TermKind::Decision(decision) => TermKind::Decision(Decision {
                rows: decision.rows.iter().map(|(holds, result)| (holds.clone(), result.field(name))).collect(),
                otherwise: decision.otherwise.as_ref().map(|result| result.field(name)),
                alike: decision.alike.clone(),
                ..*decision
            }),
            TermKind::Null | TermKind::Known(Known::Null(_)) => TermKind::Null,
            TermKind::Failed(_) => TermKind::Failed(SqlType::Other),
            // Only the last resort of `among_results` is an `if` here, and it is always null.
            TermKind::Junction(Connective::If, parts)
                if parts[1..].iter().all(|part| matches!(*part.kind, TermKind::Null)) =>
            {
                return self.clone();
            }
            TermKind::Refused(reason) => TermKind::Refused(reason),
            _ if name == NEWTYPE_FIELD => return self.clone(),
            TermKind::Given(..) => TermKind::Refused("its result is one value, and has no fields"),
            _ => TermKind::Refused(NOT_BUILT),
        }
        .into()
    }

    /// The type of this result, or why it has none that a column could hold. It is `None` if it is always null.
    pub(crate) fn result_type(&self) -> Result<Option<SqlType>, String> {
        const NEEDS_FIELD: &str = "its result is a struct; choose a field before `sql`";
        match &*self.kind {
            TermKind::Record(fields) => {
                let calls = Vec::from_iter(fields.iter().map(|(name, _)| format!("`.field({name:?})`")));
                Err(format!("{NEEDS_FIELD}: {}", calls.join(" or ")))
            }
            TermKind::Given(_, Wanted { sql_type: SqlType::Record, .. }) => Err(format!("{NEEDS_FIELD}, with `field`")),
            TermKind::Given(_, wanted) => Ok(Some(wanted.sql_type)),
            TermKind::Among(inner, _) | TermKind::Within(_, inner, _) => inner.result_type(),
            TermKind::Decision(Decision { rows, otherwise, .. }) => {
                let mut results = rows.iter().map(|(_, result)| result).chain(otherwise);
                results.try_fold(None, |found, result| Ok(found.or(result.result_type()?)))
            }
            TermKind::Refused(reason) => Err((*reason).into()),
            _ => Ok(None),
        }
    }
}

/// What the spellings of a field's name share, such as `netAmount` and `net_amount`.
fn field_key(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}
