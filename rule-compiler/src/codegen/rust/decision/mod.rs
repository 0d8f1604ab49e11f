//! The rows of `decision!`, as code that tries each in turn.

mod ambiguities;
mod grid;

use std::collections::HashMap;

pub use grid::row_names;
use proc_macro2::{Ident, TokenStream};
use rule_core::node_table::Role;

use super::parts::grouped;
use super::results::literals::Sample;
use super::results::parts::{built, label};
use super::{Emitter, local};
use crate::input::{Hits, output_type};
use crate::lower::size::{LARGEST_WHOLE, size};
use crate::lower::{Decision, Expr, Node, Outcome, Part, Root, Step, Test};
use crate::syntax::tree::Row;

/// For each row, a number that it shares with the rows whose results are written alike.
pub fn alike_results(decision: &Decision) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let number = |row: &Row| {
        let written: Vec<_> = row.outcomes.iter().map(|outcome| decision.outcomes[*outcome].written.as_str()).collect();
        let next = numbers.len() as u32;
        *numbers.entry(written).or_insert(next)
    };
    decision.rows.iter().map(number).collect()
}

/// The rows that a large table keeps as data: all but an `otherwise`.
fn stored_rows(decision: &Decision) -> &[Row] {
    &decision.rows[..decision.rows.len() - usize::from(decision.rows.last().is_some_and(|last| last.is_otherwise))]
}

/// The field of a subject that `tree` compares with something, and its path.
fn tested_field(tree: &Expr) -> Option<(String, &Expr)> {
    let Node::Test(Test { operands, .. }) = &tree.node else { return None };
    let [field @ Expr { node: Node::Path(path), .. }, _, ..] = operands.as_slice() else { return None };
    let is_plain = matches!((&path.root, path.steps.as_slice()), (Root::Subject(_), [Step::Field(_)]));
    Some((path.in_full().filter(|_| is_plain)?, field))
}

impl Emitter<'_> {
    pub fn decision(&mut self, decision: &Decision) -> TokenStream {
        let (hits, item) = (self.program.options.hits.unwrap_or_default(), &decision.result_type);
        let (title, gathered) = match hits {
            Hits::First => ("the first row that holds", code!(__rule::None::<#item>)),
            Hits::Unique => ("the one row that holds", code!(__rule::None::<#item>)),
            Hits::Collect => ("every row that holds", code!(cx.collected::<#item>(sink))),
        };
        let is_optional = hits != Hits::Collect && output_type::inside("Option", item).is_some();
        let nothing = if is_optional { code!(__rule::Some(__rule::None)) } else { code!(__rule::None) };
        self.node(Role::Reached, title.into(), |emitter, root| {
            let (unchecked, checks) = (emitter.never_run(decision), emitter.column_checks(decision));
            let rows = match &decision.table {
                Some(table) if table.is_large => {
                    let stored = emitter.look_up(decision, table);
                    let otherwise = emitter.rows(decision, stored_rows(decision).len());
                    code!(#stored #otherwise)
                }
                _ => emitter.rows(decision, 0),
            };
            let (slots, is_unique) = (emitter.result_checks(decision), hits == Hits::Unique);
            code! {
                #slots #unchecked #checks
                let mut rows = cx.rows::<#is_unique, _>(#gathered);
                #rows
                rows.end(cx, #root, #nothing)
            }
        })
    }

    /// A closure that never runs, in which rustc checks `#[covers(...)]`, and the headings and stored cells that the
    /// type check does not.
    fn never_run(&mut self, decision: &Decision) -> TokenStream {
        if decision.table.is_none() && decision.covers.is_none() {
            return TokenStream::new();
        }
        let mut is_used = vec![false; decision.headings().len()];
        decision.conditions.iter().flat_map(|condition| &condition.cell).for_each(|cell| is_used[cell.heading] = true);
        let code = self.hidden(|emitter| {
            let mut code = TokenStream::new();
            for (number, heading) in decision.headings().iter().enumerate() {
                if !is_used[number] {
                    let value = emitter.tested_for_null(&heading.value);
                    code.extend(code!(let _ = #value;));
                }
                code.extend(emitter.unchecked_names(decision, number, &heading.value));
            }
            let stored = decision.conditions.iter().filter(|condition| condition.is_stored);
            let stored = stored.flat_map(|condition| &condition.tree).filter(|tree| !emitter.constraints.covers(tree));
            for tree in stored.chain(&decision.covers) {
                let condition = emitter.condition(tree);
                code.extend(code!(let _ = #condition;));
            }
            code
        });
        code!(let _ = || { #code };)
    }

    /// Statements that read the headings which are fields, and the local for each. With all of them read, rustc
    /// can choose among rows without branching.
    fn early_headings(&mut self, decision: &Decision) -> (TokenStream, HashMap<String, Ident>) {
        let (mut reads, mut early) = (TokenStream::new(), HashMap::new());
        let cells =
            decision.conditions.iter().flat_map(|condition| condition.cell.as_ref().zip(condition.tree.as_ref()));
        for (cell, tree) in cells {
            // A heading that is only tested for null may be of a type that rules cannot read.
            let Some((path, field)) = tested_field(tree).filter(|_| cell.literals().next().is_some()) else { continue };
            if !early.contains_key(&path) {
                let (name, value) = (local("heading", early.len()), self.read_ahead(field));
                reads.extend(code!(let #name = #value;));
                early.insert(path, name);
            }
        }
        (reads, early)
    }

    fn cell(&mut self, tree: &Expr, early: &HashMap<String, Ident>) -> TokenStream {
        if let Some((name, field)) = tested_field(tree).and_then(|(path, field)| Some((early.get(&path)?, field))) {
            self.read_early.insert(field.id, code!(::core::clone::Clone::clone(&#name)));
        }
        self.condition(tree)
    }

    /// Code that gives an `Option` of the result at `number`, or of one field of it.
    fn outcome(&mut self, decision: &Decision, number: usize) -> TokenStream {
        let Outcome { operand, formula, field, written } = &decision.outcomes[number];
        let part = Part::of_column(decision.constructor(), *field);
        match formula {
            Some(formula) if part.is_built(formula, &decision.result_type) => {
                self.result_part(formula, &part, &decision.result_type)
            }
            _ => {
                let slot = self.results.of(&part, operand.value.place);
                self.converted((slot, &label(&part)), operand.literal.as_ref(), formula.as_ref(), written)
            }
        }
    }

    /// An `Option` of a row's result, which has these `values` in its result columns.
    fn row_result(&mut self, decision: &Decision, values: &[TokenStream]) -> TokenStream {
        match decision.constructor() {
            Some(constructor) => built(&self.results.fields(0, constructor).1, values),
            None => code!(#(#values)*),
        }
    }

    /// Statements that declare the slots of the results, and check what is written for them. The rows come first.
    fn result_checks(&mut self, decision: &Decision) -> TokenStream {
        let (columns, output) = (decision.columns(), &decision.result_type);
        let slots = Vec::from_iter(columns.iter().map(|part| self.results.of(part, self.program.place)));
        let is_converted = |outcome: &&Outcome| {
            outcome.formula.as_ref().is_none_or(|formula| !columns[outcome.field].is_built(formula, output))
        };
        let outcomes = decision.outcomes.iter().filter(is_converted);
        let mut samples = Vec::from_iter(outcomes.map(|Outcome { operand, field, written, .. }| Sample {
            slot: slots[*field],
            operand,
            written,
        }));
        samples.iter().for_each(|sample| self.results.convert_for(sample.slot, sample.operand.value.place));
        let literals = std::mem::take(&mut self.results.literals);
        samples.extend(literals.iter().map(|(slot, operand, written)| Sample { slot: *slot, operand, written }));
        let (declared, guards, kinds) =
            (self.results.declared(output), self.literal_checks(&samples), self.result_kind_checks(&samples));
        code!(#declared #guards #kinds)
    }

    /// The code that tries the rows from the one at `first` on.
    fn rows(&mut self, decision: &Decision, first: usize) -> TokenStream {
        if first == decision.rows.len() {
            return TokenStream::new();
        }
        let (mut pieces, (reads, early)) =
            (Vec::new(), if first == 0 { self.early_headings(decision) } else { Default::default() });
        for ((number, row), result) in decision.rows.iter().enumerate().zip(alike_results(decision)).skip(first) {
            let trees: Vec<_> =
                row.conditions.iter().flat_map(|condition| &decision.conditions[*condition].tree).collect();
            let values =
                row.outcomes.iter().map(|outcome| decision.outcomes[*outcome].formula.as_ref().map_or(1, size));
            let row_size = trees.iter().copied().map(size).chain(values).sum::<usize>();
            let code = self.node(Role::Reached, String::new(), |emitter, node| {
                let conditions: Vec<_> = trees.iter().map(|tree| emitter.cell(tree, &early)).collect();
                let holds = match conditions.as_slice() {
                    [] => code!(cx.boolean(true)),
                    [only] => only.clone(),
                    _ => code!({ let mut cells = cx.cells(); let _ = #(cells.add(cx, #conditions))&&*; cells.result(cx) }),
                };

                let values: Vec<_> = row.outcomes.iter().map(|outcome| emitter.outcome(decision, *outcome)).collect();
                let (item, name) = (emitter.row_result(decision, &values), decision.name(number));
                let index = number as u32;
let goes_on = code!({
                    let giving = &mut rows.start(cx, (#node, #index, #name, #result), #holds);
                    let item = if giving.is_due { #item } else { __rule::None };
                    rows.end_row(cx, giving, item)
                });
                if row.is_otherwise { code!({ if rows.reach_otherwise(cx) { #goes_on; } false }) } else { goes_on }
            });
            pieces.push((code, row_size));
        }
        let groups = grouped(pieces, LARGEST_WHOLE);
        let parts = groups.iter().map(|group| {
            let rows = group.iter().map(|(row, _)| row);
            if groups.len() == 1 { code!(#(#rows)&&*) } else { self.part(&code!(true #(&& #rows)*)) }
        });
        code!(#reads let _ = true #(&& #parts)*;)
    }
}
