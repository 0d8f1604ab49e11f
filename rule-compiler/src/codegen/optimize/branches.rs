//! Indexes the branches of an `or` that only test fields against literals.
//!
//! Such branches cannot fail and have no effects, so within an unbroken run of them the order does
//! not matter, except to a trace, which still evaluates them one by one.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use rule_core::hash::text_key;
use rule_core::language::Relation;

use super::hash_table::{HashTable, entries};
use crate::input::names::variant_key;
use crate::lower::{Expr, Node, Test};
use crate::syntax::print::Style;
use crate::syntax::tree::{Case, Connective};

/// A look-up pays for itself when it stands for at least this many branches.
const LEAST_BRANCHES: usize = 6;

/// Adjacent branches that look-ups decide.
pub struct Run<'e> {
    pub branches: Range<usize>,
    /// For each set of fields that some branches test, the values that they accept in each field.
    pub groups: Vec<Vec<Column<'e>>>,
    pub two_valued: bool,
}

/// The compile-time form of the runtime's `Column`.
pub struct Column<'e> {
    pub path: &'e Expr,
    pub values: HashTable,
    pub names: HashTable,
    pub texts: Vec<&'e str>,
    pub starts: Vec<u8>,
    pub postings: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constant<'e> {
    Text(&'e str),
    Integer(i64),
}

/// A branch that holds if each of its fields has one of the listed values.
struct Branch<'e> {
    fields: BTreeMap<String, (&'e Expr, Vec<Constant<'e>>)>,
    two_valued: bool,
}

pub fn runs(branches: &[Expr]) -> Vec<Run<'_>> {
    if branches.len() < LEAST_BRANCHES {
        return Vec::new();
    }
    let regular: Vec<_> = branches.iter().map(branch).collect();
    let alike =
        |a: &Option<Branch>, b: &Option<Branch>| a.as_ref().map(|a| a.two_valued) == b.as_ref().map(|b| b.two_valued);
    let (mut runs, mut start) = (Vec::new(), 0);
    for chunk in regular.chunk_by(alike) {
        runs.extend(run(chunk, start..start + chunk.len()));
        start += chunk.len();
    }
    runs
}

fn run<'e>(chunk: &[Option<Branch<'e>>], branches: Range<usize>) -> Option<Run<'e>> {
    let mut groups: BTreeMap<Vec<&String>, Vec<&Branch>> = BTreeMap::new();
    for branch in chunk {
        let branch = branch.as_ref()?;
        groups.entry(branch.fields.keys().collect()).or_default().push(branch);
    }
    if chunk.len() < LEAST_BRANCHES * groups.len() {
        return None;
    }
    let columns = |(fields, members): (Vec<&String>, Vec<&Branch<'e>>)| {
        fields.into_iter().map(|field| column(field, &members)).collect()
    };
    let groups = groups.into_iter().map(columns).collect::<Option<_>>()?;
    Some(Run { branches, groups, two_valued: chunk.first()?.as_ref()?.two_valued })
}

fn branch(expr: &Expr) -> Option<Branch<'_>> {
    let (mut pending, mut fields, mut two_valued) = (vec![expr], BTreeMap::new(), None);
    while let Some(part) = pending.pop() {
        match &part.node {
            Node::Junction(Connective::And, parts) => pending.extend(parts),
            Node::Test(test) if *two_valued.get_or_insert(test.two_valued) == test.two_valued => {
                let (path, literals) = accepted(test)?;
                if fields.insert(Style::Source.print(path), (path, literals)).is_some() {
                    return None;
                }
            }
            _ => return None,
        }
    }
    Some(Branch { fields, two_valued: two_valued? })
}

/// The field that `test` reads, and the values that it accepts.
fn accepted(test: &Test) -> Option<(&Expr, Vec<Constant<'_>>)> {
    if test.negated || test.case == Case::Ignored {
        return None;
    }
    let (path, values) = match (test.relation, test.operands.as_slice()) {
        (Relation::Equal, [path, value] | [value, path]) if path.is_field() => (path, std::slice::from_ref(value)),
        (Relation::In, [path, Expr { node: Node::List(items), .. }]) if path.is_field() => (path, items.as_slice()),
        _ => return None,
    };
    let literals = values.iter().map(|value| match &value.node {
        Node::Text(text) => Some(Constant::Text(text)),
        Node::Boolean(truth) => Some(Constant::Integer((*truth).into())),
        _ => super::integer(value).map(Constant::Integer),
    });
    Some((path, literals.collect::<Option<_>>()?))
}

fn column<'e>(field: &str, branches: &[&Branch<'e>]) -> Option<Column<'e>> {
    let mut accepting: BTreeMap<Constant, BTreeSet<usize>> = BTreeMap::new();
    for (number, branch) in branches.iter().enumerate() {
        for literal in &branch.fields.get(field)?.1 {
            accepting.entry(*literal).or_default().insert(number);
        }
    }
    let (mut keys, mut texts, mut by_name) = (Vec::new(), Vec::new(), BTreeMap::<u64, Vec<usize>>::new());
    for (row, literal) in accepting.keys().enumerate() {
        match *literal {
            Constant::Integer(value) => keys.push((value as u64, row)),
            Constant::Text(text) => {
                keys.push((text_key(text), row));
                texts.push(text);
                by_name.entry(variant_key(text)).or_default().push(row);
            }
        }
    }
    // Beside an enum, "Open" and "open" are one variant, which then needs a row of its own.
    let mut rows: Vec<_> = accepting.into_values().collect();
    let mut row_for = |spellings: Vec<usize>| match spellings.as_slice() {
        [only] => *only,
        _ => {
            rows.push(spellings.iter().flat_map(|row| &rows[*row]).copied().collect());
            rows.len() - 1
        }
    };
    let names: Vec<_> = by_name.into_iter().map(|(name, spellings)| (name, row_for(spellings))).collect();
    let (starts, postings) = bit_sets(&rows)?;
    let path = branches.first()?.fields.get(field)?.0;
    Some(Column { path, values: HashTable::build(&keys)?, names: HashTable::build(&names)?, texts, starts, postings })
}

/// Where each row's words start, and those words: the nonzero `u64`s of a bit set of the row's branches.
fn bit_sets(rows: &[BTreeSet<usize>]) -> Option<(Vec<u8>, Vec<u8>)> {
    let (mut starts, mut postings) = (0_u32.to_le_bytes().to_vec(), Vec::new());
    for row in rows {
        let mut words = BTreeMap::<u32, u64>::new();
        for branch in row {
            *words.entry(u32::try_from(branch / 64).ok()?).or_default() |= 1 << (branch % 64);
        }
        postings.extend(words.into_iter().map(|(number, bits)| (bits, number)));
        starts.extend(u32::try_from(postings.len()).ok()?.to_le_bytes());
    }
    Some((starts, entries(postings)))
}
