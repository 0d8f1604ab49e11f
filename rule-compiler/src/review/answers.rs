//! Which results of two tables are the same, and how a diff writes them.

use std::collections::{BTreeSet, HashMap, HashSet};

use rule_core::fingerprint::Fingerprint;
use rule_core::language::KindId;

use super::cells::in_quotes;
use super::source::Version;
use crate::input::is_currency;
use crate::lower::{Expr, Outcome};
use crate::prove::search::changes::NO_ANSWER;
use crate::syntax::cells::{family, plain_number};
use crate::syntax::print::Style;
use crate::syntax::tree::{Literal, Node};

/// A result, as far as it can be known without its type.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Value<'v> {
    Null,
    Formula(Fingerprint),
    Text(&'v str),
    /// With its currency, if the two tables have different ones.
    Number(String, Option<char>),
    /// A boolean, a date or a time, by its kind and its key.
    Other(u8, i128, i32),
}

/// Numbers the answers of rows, so that equal answers have one number.
pub struct Answers<'v> {
    heeds_currency: bool,
    /// The result columns that have a word, and so are text even where a cell looks like a number.
    text_fields: HashSet<&'v str>,
    numbers: HashMap<Vec<(&'v str, Value<'v>)>, usize>,
    /// How each number was first written.
    spellings: HashMap<String, &'v str>,
    /// Two ways in which one number is written, if there are any.
    pub respelt: Option<[&'v str; 2]>,
}

/// The name of each result column. It is empty for the whole result.
pub fn fields(version: &Version) -> Vec<&str> {
    let constructor = version.table.constructor.as_ref();
    constructor.map_or(vec![""], |constructor| constructor.fields.iter().map(|field| field.text.as_str()).collect())
}

/// Whether a number starts with what only a code needs, as `007` and `+44` do.
fn is_code(written: &str) -> bool {
    matches!(written.as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..])
}

fn currency(outcome: &Outcome) -> Option<char> {
    let is_amount = matches!(outcome.operand.value.node, Node::Unquoted(..));
    outcome.written.chars().find(|character| is_amount && is_currency(*character))
}

impl<'v> Answers<'v> {
    pub fn new(versions: [&'v Version; 2]) -> Self {
        let signs = |version: &Version| {
            let (names, outcomes) = (fields(version), version.decision.outcomes.iter());
            BTreeSet::from_iter(
                outcomes.filter_map(|outcome| Some((names[outcome.field].to_owned(), currency(outcome)?))),
            )
        };
        let [old, new] = versions.map(signs);
        let heeds_currency = !old.is_empty() && !new.is_empty() && old != new;
        let mut text_fields = HashSet::new();
        for (version, names) in versions.map(|version| (version, fields(version))) {
            let is_word = |literal: &Literal| literal.kind == KindId::Text && !literal.is_not_applicable();
            let words = version
                .decision
                .outcomes
                .iter()
                .filter(|outcome| outcome.operand.literal.as_ref().is_some_and(is_word));
            text_fields.extend(words.map(|outcome| names[outcome.field]));
        }
        Self { heeds_currency, text_fields, numbers: HashMap::new(), spellings: HashMap::new(), respelt: None }
    }

    fn value(&mut self, field: &str, outcome: &'v Outcome, formula: impl Fn(&Expr) -> Fingerprint) -> Value<'v> {
        let Some(literal) = &outcome.operand.literal else {
            let is_null = matches!(outcome.operand.value.node, Node::Null);
            return outcome
                .formula
                .as_ref()
                .filter(|_| !is_null)
                .map_or(Value::Null, |tree| Value::Formula(formula(tree)));
        };
        let written = outcome.written.as_str();
        match (family(literal.kind), literal.key) {
            _ if self.text_fields.contains(field) => Value::Text(literal.text.as_deref().unwrap_or(written)),
            (KindId::Decimal, Some(key)) if !is_code(written) => {
                let first = *self.spellings.entry(plain_number(key)).or_insert(written);
                self.respelt = self.respelt.or((first != written).then_some([first, written]));
                Value::Number(plain_number(key), currency(outcome).filter(|_| self.heeds_currency))
            }
            (KindId::Boolean, _) if literal.is_text_under_json() => Value::Text(written),
            (kind @ (KindId::Boolean | KindId::Date | KindId::TimeOfDay | KindId::LocalDateTime), Some(key)) => {
                Value::Other(kind as u8, key.value, key.detail)
            }
            _ => Value::Text(literal.text.as_deref().unwrap_or(written)),
        }
    }

    /// The number of each row's answer. `formula` gives what tells one formula from another.
    pub fn of_rows(&mut self, version: &'v Version, formula: impl Fn(&Expr) -> Fingerprint) -> Vec<usize> {
        let (names, outcomes) = (fields(version), &version.decision.outcomes);
        let values = Vec::from_iter(outcomes.iter().map(|outcome| self.value(names[outcome.field], outcome, &formula)));
        let answers = version.decision.rows.iter().map(|row| {
            let parts = row.outcomes.iter().map(|index| (names[outcomes[*index].field], values[*index].clone()));
            let mut parts = Vec::from_iter(parts);
            parts.sort_by_key(|(name, _)| *name);
            // An `Option` is `None` both for `null` and for no row.
            if parts == [("", Value::Null)] && !version.collects() {
                return NO_ANSWER;
            }
            let next = NO_ANSWER + 1 + self.numbers.len();
            *self.numbers.entry(parts).or_insert(next)
        });
        answers.collect()
    }
}

/// The cell for one field of what `rows` give: a result, or under `#[collect]` a list.
pub fn cell(version: &Version, rows: &[usize], field: usize) -> String {
    let decision = &version.decision;
    let mut outcomes = rows.iter().map(|row| &decision.outcomes[decision.rows[*row].outcomes[field]]).peekable();
    match outcomes.peek() {
        None => "null".into(),
        Some(_) if version.collects() => format!("[{}]", Vec::from_iter(outcomes.map(item)).join(", ")),
        // In a struct's field, the word would be taken for no value.
        Some(only) if only.written == "None" => in_quotes("None"),
        Some(only) => only.written.clone(),
    }
}

/// A result as an item of a list, where only an expression can stand.
fn item(outcome: &Outcome) -> String {
    match &outcome.operand.value.node {
        Node::Text(text) => in_quotes(text),
        Node::Unquoted(written, _) if is_code(written) => in_quotes(written),
        Node::Unquoted(_, parsed) => Style::Source.print(parsed),
        _ => Style::Source.print(&outcome.operand.value),
    }
}
