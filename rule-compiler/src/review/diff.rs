//! The inputs whose answer differs between two tables, as a table.

use rule_core::language::KindId;

use super::column::Column;
use super::comparison::{Comparison, HOLDS};
use super::join::Change;
use super::output::{Errors, Review};
use super::source::{Source, Version};
use super::{answers, cells, markdown};
use crate::input::MAX_MIB_OF_A_TABLE;
use crate::prove::values::Set;

/// What the results say of inputs that the search gave up on.
const UNKNOWN: &str = "unknown";

/// The inputs to which `old` and `new` give different answers, as a Markdown table that `include` reads.
///
/// Where it cannot tell whether an answer differs, it lists the inputs.
///
/// # Errors
///
/// The mistakes that a build would find in either file without knowing the types, or why one cannot be read.
pub fn diff(old: Source<'_>, new: Source<'_>) -> Result<Review, Errors> {
    let (old, new) = match [old, new].map(|source| source.parse(source.input()?)) {
        [Ok(old), Ok(new)] => (old, new),
        [old, new] => {
            let mut errors = Vec::from_iter([old.err(), new.err()].into_iter().flatten().flatten());
            errors.dedup();
            return Err(errors);
        }
    };
    if old.collects() != new.collects() {
        return Err(vec!["one file has `#[collect]` and the other has not, so every answer changes its type".into()]);
    }
    let (comparison, mut review) = (Comparison::of([&old, &new]), Review::default());
    let conditions = comparison.conditions.iter().map(|(_, cell)| cells::conditions(cell)).collect();
    let diff = Diff { versions: [&old, &new], comparison: &comparison, conditions };
    review.has_changes = !comparison.changes.is_empty();
    if review.has_changes {
        diff.table(&mut review);
    } else {
        review.markdown += "No answer changes.\n";
    }
    for remark in review.warnings.iter().map(|warning| format!("**Incomplete:** {warning}.\n")).chain(diff.remarks()) {
        review.markdown.extend(["\n", &remark]);
    }
    Ok(review)
}

struct Diff<'d> {
    versions: [&'d Version; 2],
    comparison: &'d Comparison<'d>,
    /// [`cells::conditions`], for each of the comparison's.
    conditions: Vec<[String; 2]>,
}

impl Diff<'_> {
    /// Each result column: its heading, the table that it is from, and the index of its field there.
    fn results(&self) -> Vec<(String, usize, usize)> {
        let fields = self.versions.map(answers::fields);
        let names = fields[1].iter().chain(fields[0].iter().filter(|name| !fields[1].contains(name)));
        let sides = names.flat_map(|name| [(name, 0, "old"), (name, 1, "new")]);
        let columns = sides.filter_map(|(name, side, age)| {
            let joint = if name.is_empty() { "" } else { "_" };
            Some((format!("-> {age}{joint}{name}"), side, fields[side].iter().position(|field| field == name)?))
        });
        columns.collect()
    }

    /// For each heading, the cell for the values of `change` and the cell for its conditions. Either can be `-`.
    fn inputs(&self, change: &Change) -> Vec<[String; 2]> {
        let Comparison { columns, conditions, .. } = self.comparison;
        let (mut values, mut tested) = (vec!["-".to_owned(); columns.len()], vec![Vec::new(); columns.len()]);
        for (variable, set) in &change.sets {
            match variable.checked_sub(columns.len()) {
                None => values[*variable] = cells::of_set(&columns[*variable].1, set),
                Some(index) => tested[conditions[index].0].push((index, set.contains(HOLDS))),
            }
        }
        let cell = |tested: Vec<(usize, bool)>| match tested[..] {
            [] => "-".to_owned(),
            [(only, true)] => conditions[only].1.written.clone(),
            _ => {
                let each = tested.iter().map(|(index, holds)| self.conditions[*index][usize::from(*holds)].as_str());
                format!("({})", Vec::from_iter(each).join(" and "))
            }
        };
        values.into_iter().zip(tested).map(|(values, tested)| [values, cell(tested)]).collect()
    }

    /// For each heading, whether some row needs both a cell of values and a cell of conditions under it.
    fn doubled(&self) -> Vec<bool> {
        let Comparison { columns, conditions, changes, .. } = self.comparison;
        let mut is_doubled = vec![false; columns.len()];
        for Change { sets, .. } in changes {
            for (column, _) in
                sets.iter().filter_map(|(variable, _)| conditions.get(variable.checked_sub(columns.len())?))
            {
                is_doubled[*column] |= sets.binary_search_by_key(column, |(variable, _)| *variable).is_ok();
            }
        }
        is_doubled
    }

    /// Each column that `change` narrows, with its pieces.
    fn narrowed<'c>(&'c self, change: &'c Change) -> impl Iterator<Item = (&'c Column<'c>, &'c Set)> {
        change.sets.iter().filter_map(|(variable, set)| Some((&self.comparison.columns.get(*variable)?.1, set)))
    }

    /// Whether `change` takes a missing value, or a fraction where the tables have only whole numbers.
    fn is_rare(&self, change: &Change) -> bool {
        self.narrowed(change).any(|(column, set)| cells::members(column, set).all(|piece| piece.is_rare))
    }

    fn table(&self, Review { markdown: text, warnings, .. }: &mut Review) {
        let (results, is_doubled) = (self.results(), self.doubled());
        let inputs = self.comparison.columns.iter().zip(&is_doubled);
        let inputs =
            inputs.flat_map(|((heading, _), is_doubled)| vec![(*heading).to_owned(); 1 + usize::from(*is_doubled)]);
        markdown::headings(&Vec::from_iter(inputs.chain(results.iter().map(|(heading, ..)| heading.clone()))), text);

        let mut changes = Vec::from_iter(&self.comparison.changes);
        // The inputs that most types have come first.
        changes.sort_by_cached_key(|change| (change.rows.is_none(), self.is_rare(change)));
        for (index, change) in changes.iter().enumerate() {
            if text.len() as u64 > MAX_MIB_OF_A_TABLE << 20 {
                let rest = changes.len() - index;
                warnings.push(format!("the table stops at {MAX_MIB_OF_A_TABLE} MiB, before its last {rest} rows"));
                break;
            }
            let inputs = self.inputs(change).into_iter().zip(&is_doubled).flat_map(|(both, is_doubled)| match both {
                both if *is_doubled => both.into(),
                [values, conditions] => vec![if values == "-" { conditions } else { values }],
            });
            let results = results.iter().map(|(_, side, field)| match &change.rows {
                Some(rows) => answers::cell(self.versions[*side], &rows[*side], *field),
                None => UNKNOWN.into(),
            });
            markdown::row(inputs.chain(results), text);
        }
        if changes.last().is_some_and(|last| last.rows.is_none()) {
            warnings
                .push(format!("there are too many cases to compare; the rows that give `{UNKNOWN}` may hide changes"));
        }
    }

    /// What the reader must know of the assumptions that stand in for the types.
    fn remarks(&self) -> Vec<String> {
        let Comparison { columns, changes, respelt, .. } = self.comparison;
        let (mut remarks, [old, new]) = (Vec::new(), self.versions);
        let mut remark = |applies: bool, text: &str| remarks.extend(applies.then(|| format!("{text}\n")));
        let constants = || columns.iter().flat_map(|(_, column)| &column.constants);

        remark(
            !changes.is_empty() && changes.iter().all(|change| self.is_rare(change)),
            "No answer changes if the numbers are whole and no value is missing.",
        );
        remark(
            constants().any(|constant| constant.family == KindId::Decimal),
            "The types are not known here, so numbers are taken to have fractions.",
        );
        remark(
            changes.iter().flat_map(|change| self.narrowed(change)).any(|(column, set)| set.contains(column.null())),
            "`null` as an input is a missing value, which only an `Option` can be. A cell of `-` holds for it too.",
        );
        remark(
            columns.iter().any(|(_, column)| column.pieces.iter().any(|piece| piece.depends_on_type))
                && !changes.is_empty(),
            "Some inputs differ only in their spelling. That counts under text, but not under other types.",
        );
        remark(
            changes.iter().flat_map(|change| &change.sets).any(|(variable, _)| *variable >= columns.len()),
            "Conditions are compared by their text, so a row may list inputs that cannot occur.",
        );
        if let Some([first, second]) = respelt.map(|both| both.map(markdown::code)) {
            remark(
                true,
                &format!("Results such as {first} and {second} are taken for the same number, and not for text."),
            );
        }
        if old.preamble != new.preamble {
            let block = |version: &Version| markdown::block(&version.preamble);
            remarks.push(format!(
                "Before the old table stands:\n{}\nBefore the new table stands:\n{}",
                block(old),
                block(new)
            ));
        }
        remarks
    }
}
