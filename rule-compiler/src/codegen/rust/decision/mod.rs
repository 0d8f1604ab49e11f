//! The rows of `decision!`, as code that tries each in turn.

mod ambiguities;
mod grid;
mod outcomes;

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use rule_core::node_table::Role;

use super::node_table::only;
use super::parts::grouped;
use super::{Emitter, local, locals};
use crate::input::{Hits, output_type};
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Decision, Expr, Node, Root, Step, Test};
use crate::syntax::tree::{Constructor, Row};

/// Rows in a function of their own are slower to reach, so a table of the usual size stays whole.
const LARGEST_WHOLE: usize = 3 * LARGEST_PART;

/// For each row, a number that it shares with the rows whose results are written alike.
pub fn alike_results(decision: &Decision) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let number = |row: &Row| {
        let written: Vec<_> = row.outcomes.iter().map(|outcome| decision.outcomes[*outcome].written.as_str()).collect();
        let next = numbers.len() as u32;
        *numbers.entry((row.constructor, written)).or_insert(next)
    };
    decision.rows.iter().map(number).collect()
}

/// An `Option` of what `constructor` builds from the `Option`s that `values` give. It stops at the first `None`.
fn built(constructor: usize, values: &[TokenStream]) -> TokenStream {
    let (build, names) = (local("build", constructor), locals("given", 0..values.len()));
    code!(if true #(&& let __rule::Some(#names) = #values)* { __rule::Some(#build(#(#names),*)) } else { __rule::None })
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
            Hits::First => ("the first row that holds", code!(__rule::Option<#item>)),
            Hits::Unique => ("the one row that holds", code!(__rule::Option<#item>)),
            Hits::Collect => ("every row that holds", code!(__rule::Vec<#item>)),
        };
        let is_optional = hits != Hits::Collect && output_type::inside("Option", item).is_some();
        let nothing = if is_optional { code!(__rule::Some(__rule::None)) } else { code!(__rule::None) };
        self.node(Role::Reached, title.into(), |emitter, root| {
            let (slots, unchecked, is_unique) =
                (emitter.result_slots(decision, item), emitter.never_run(decision), hits == Hits::Unique);
            let checks = emitter.column_checks(decision);
            let rows = match &decision.table {
                Some(table) if table.is_large => emitter.look_up(decision, table),
                _ => emitter.rows(decision),
            };
            code!(#slots #unchecked #checks let mut rows = cx.rows::<#is_unique, #gathered>(); #rows rows.end(cx, #root, #nothing))
        })
    }

    /// A closure that never runs, in which rustc checks the headings and stored cells that the type check does not.
    fn never_run(&mut self, decision: &Decision) -> TokenStream {
        let Some(table) = &decision.table else { return TokenStream::new() };
        let mut is_used = vec![false; table.headings.len()];
        decision.conditions.iter().flat_map(|condition| &condition.cell).for_each(|cell| is_used[cell.heading] = true);
        let code = self.hidden(|emitter| {
            let mut code = TokenStream::new();
            for (number, heading) in table.headings.iter().enumerate() {
                if !is_used[number] {
                    let value = emitter.tested_for_null(&heading.value);
                    code.extend(code!(let _ = #value;));
                }
                code.extend(emitter.unchecked_names(decision, number, &heading.value));
            }
            let stored = decision.conditions.iter().filter(|condition| condition.is_stored);
            for tree in stored.flat_map(|condition| &condition.tree).filter(|tree| !emitter.constraints.covers(tree)) {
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

    /// If `constructor` is an enum's variant and not the result's struct, a statement that records it in the trace.
    fn variant_step(&mut self, constructor: &Constructor, result_type: &TokenStream) -> Option<TokenStream> {
        let path = &constructor.path.as_ref()?.written;
        let (name, output) = (path.rsplit("::").next()?, result_type.to_string());
        let is_struct = output.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
        (!is_struct).then(|| {
            let node = self.node_table.leaf(Role::Reached, only(path.clone()));
            code!(giving.variant(cx, #node, #name);)
        })
    }

    fn rows(&mut self, decision: &Decision) -> TokenStream {
        let (mut pieces, (reads, early)) = (Vec::new(), self.early_headings(decision));
        for ((number, row), result) in decision.rows.iter().enumerate().zip(alike_results(decision)) {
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
                let variant = emitter.variant_step(&decision.constructors[row.constructor], &decision.result_type);
                let values: Vec<_> = row.outcomes.iter().map(|outcome| emitter.outcome(decision, *outcome)).collect();
                let (item, name) = (built(row.constructor, &values), decision.name(number));
                let goes_on = code!({
                    let giving = &mut rows.start(cx, (#node, #name, #result), #holds);
                    let item = if giving.is_due { #variant #item } else { __rule::None };
                    rows.end_row(cx, giving, item)
                });
                if row.is_otherwise { code!({ if rows.reach_otherwise() { #goes_on; } false }) } else { goes_on }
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
