//! A large table, as data and the code that searches it. See [`rule_core::grid`].

use proc_macro2::{Literal, TokenStream};
use rule_core::grid::{ANY, COMPUTED, NEGATED};
use rule_core::node_table::Role;

use super::{alike_results, stored_rows};
use crate::codegen::optimize::{Ranked, Tree};
use crate::codegen::rust::literal::table;
use crate::codegen::rust::node_table::only;
use crate::codegen::rust::parts::Piece;
use crate::codegen::rust::results::literals::name_of;
use crate::codegen::rust::results::parts::label;
use crate::codegen::rust::results::slots::opened;
use crate::codegen::rust::{Anchor, Emitter, Quoted, Site};
use crate::codegen::{Bound, name, optional};
use crate::diagnostic::shortened;
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Decision, Expr, Part, Table};
use crate::syntax::print;
use crate::syntax::tree::{self, Cell};

/// Up to this many nodes, the cells that are code are inline.
const MOST_INLINED: usize = 64;

/// Code that runs the arm that `number` stands for, or else `other`. The arms are in the order of their numbers.
///
/// Many arms are split into functions, of which each holds several: rustc's time grows with the square of the closures.
fn picked(arms: Vec<(usize, Piece)>, other: &TokenStream) -> TokenStream {
    let matched = |arms: &[(usize, Piece)]| {
        let arms = arms.iter().map(|(number, (code, _))| (Literal::usize_unsuffixed(*number), code));
        let arms = arms.map(|(number, code)| code!(#number => #code,));
        code!(match number { #(#arms)* _ => #other })
    };
    if arms.iter().map(|(_, (_, size))| size).sum::<usize>() <= MOST_INLINED {
        return matched(&arms);
    }
    let (mut groups, mut rest) = (TokenStream::new(), arms.as_slice());
    while !rest.is_empty() {
        let mut total = 0;
        let fitting = rest.iter().take_while(|(_, (_, size))| {
            total += size;
            total <= LARGEST_PART
        });
        let (group, later) = rest.split_at(fitting.count().max(1));
        let [first, last] = [0, group.len() - 1].map(|index| Literal::usize_unsuffixed(group[index].0));
        let code = matched(group);
        groups.extend(code!(#first..=#last => cx.aside(#[inline(always)] |cx| #code),));
        rest = later;
    }
    code!(match number { #groups _ => #other })
}

fn words(words: &[u32]) -> Literal {
    let mut bytes = Vec::with_capacity(4 * words.len());
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    Literal::byte_string(&bytes)
}

fn texts(texts: impl Iterator<Item = impl AsRef<str>>) -> TokenStream {
    let (mut joined, mut starts) = (String::new(), vec![0]);
    for text in texts {
        joined.push_str(text.as_ref());
        starts.push(joined.len() as u32);
    }
    let starts = words(&starts);
    code!(__rule::Texts { joined: #joined, starts: #starts })
}

fn names(decision: &Decision) -> TokenStream {
    texts((0..decision.rows.len()).map(|row| decision.name(row)))
}

/// A reference to the names of all the rows, for `coverage`. A large table has them already.
pub fn row_names(decision: &Decision) -> TokenStream {
    let is_large = decision.table.as_ref().is_some_and(|table| table.is_large);
    let names = if is_large { code!(__RULE_GRID.names) } else { names(decision) };
    code!(&#names)
}

/// A stored cell: the number of its heading among those that are looked up, its flags and its intervals.
type StoredCell = (usize, u32, Vec<[u32; 2]>);

/// The fields of the `Grid` that hold the cells. `stored` has an entry for each cell, or `None` if the cell is code.
fn cell_fields(table: &Table, cells: &[&Cell], stored: &[Option<StoredCell>]) -> TokenStream {
    let (mut records, mut intervals) = (Vec::new(), Vec::new());
    for (number, stored) in (0..).zip(stored) {
        let start = intervals.len() as u32 / 2;
        let Some((heading, flags, ranges)) = stored else {
            records.extend_from_slice(&[COMPUTED, number, start, start]);
            continue;
        };
        intervals.extend_from_slice(ranges.as_flattened());
        records.extend_from_slice(&[*flags, *heading as u32, start, intervals.len() as u32 / 2]);
    }
    let text = |cell: &&Cell| {
        let joint = if cell.written.starts_with(['<', '>', '!', '=']) { " " } else { ": " };
        [&table.headings[cell.heading].written, joint, &shortened(&cell.written, 200)].concat()
    };
    let (records, intervals, texts) = (words(&records), words(&intervals), texts(cells.iter().map(text)));
    code!(cells: #records, intervals: #intervals, cell_texts: #texts,)
}

/// The fields of the `Grid` that hold the rows, and the tree that finds them.
fn row_fields(decision: &Decision, headings: usize, stored: &[Option<StoredCell>]) -> TokenStream {
    let inputs = decision.rows.iter().map(|row| row.conditions.len()).max().unwrap_or(0);
    let (mut records, mut tree, mut sides) = (Vec::new(), Tree::new(headings), vec![None; headings]);
    for ((number, row), result) in (0..).zip(stored_rows(decision)).zip(alike_results(decision)) {
        sides.fill(None);
        for condition in &row.conditions {
            records.push(*condition as u32);
            if let Some((heading, flags, intervals)) = &stored[*condition] {
                sides[*heading] = (flags & NEGATED == 0).then_some(intervals.as_slice());
            }
        }
        records.resize(records.len() + inputs - row.conditions.len(), ANY);
        records.extend(row.outcomes.iter().map(|outcome| *outcome as u32));
        records.push(result);
        tree.add(number, &sides);
    }
    tree.build();
    let outputs = decision.rows.first().map_or(0, |row| row.outcomes.len());
    let (records, names, nodes, listed) = (words(&records), names(decision), words(&tree.nodes), words(&tree.listed));
    code!(inputs: #inputs, outputs: #outputs, rows: #records, names: #names, nodes: #nodes, listed: #listed,)
}

/// The fields of the `Grid` that hold the results. A formula is stored as its index plus 1, and a literal has 0 there.
fn result_fields(decision: &Decision) -> TokenStream {
    let mut bytes = Vec::new();
    for (number, outcome) in (1_u32..).zip(&decision.outcomes) {
        let literal = outcome.operand.literal.as_ref();
        bytes.extend_from_slice(&literal.and_then(|literal| literal.key).unwrap_or_default().to_bytes());
        bytes.extend_from_slice(&literal.map_or(0, name_of).to_le_bytes());
        bytes.extend_from_slice(&if literal.is_some() { 0 } else { number }.to_le_bytes());
    }
    let text = decision.outcomes.iter().map(|outcome| {
        outcome.operand.literal.as_ref().and_then(|literal| literal.text.as_ref()).unwrap_or(&outcome.written)
    });
    let (bytes, texts) = (Literal::byte_string(&bytes), texts(text));
    code!(results: #bytes, result_texts: #texts,)
}

impl Emitter<'_> {
    pub fn look_up(&mut self, decision: &Decision, table: &Table) -> TokenStream {
        let cells: Vec<_> = decision.conditions.iter().flat_map(|condition| &condition.cell).collect();
        self.node(Role::Reached, String::new(), |emitter, node| {
            let (mut stored, mut headings) = (vec![None; cells.len()], Vec::new());
            for (number, heading) in table.headings.iter().enumerate() {
                let Some(kind) = heading.key_kind else { continue };
                let column = cells.iter().zip(&decision.conditions).enumerate();
                let column = column.filter(|(_, (cell, condition))| condition.is_stored && cell.heading == number);
                let folds_case = emitter.program.options.ignore_case;
                let Some(ranked) = Ranked::new(column.clone().map(|(_, (cell, _))| *cell), kind, folds_case) else {
                    let message = format!(
                        "two texts under `{}` have the same hash; put one in a condition, as in `(it == \"...\")`",
                        heading.written
                    );
                    return code!(::core::compile_error!(#message););
                };
                for (index, (cell, _)) in column {
                    let (flags, intervals) = ranked.intervals(cell);
                    stored[index] = Some((headings.len(), flags, intervals));
                }
                headings.push(emitter.located(&heading.value, &ranked));
            }
            let (cells, rows) = (cell_fields(table, &cells, &stored), row_fields(decision, headings.len(), &stored));
            let results = result_fields(decision);
            let computed = emitter.computed_cells(decision, &stored);
            let fields = decision.columns().len();
            let values: Vec<_> = (0..fields).map(|field| emitter.stored_result(decision, field)).collect();
            let item = emitter.row_result(decision, &values);
            emitter.grid = Some(code!(static __RULE_GRID: __rule::Grid = __rule::Grid { #cells #rows #results };));
            let give = code!(#[inline(always)] |giving, row| #item);
            code!(rows.look_up(cx, (#node, &__RULE_GRID), [#(#headings),*], #computed, #give);)
        })
    }

    /// Code that finds a heading's value among the literals of its column.
    fn located(&mut self, heading: &Expr, ranked: &Ranked) -> TokenStream {
        self.node(Role::Test, String::new(), |emitter, node| {
            let value = emitter.hidden(|emitter| emitter.value(heading));
            let (kind, folds_case) = (name(ranked.kind_under_json.identifier()), emitter.program.options.ignore_case);
            let keys =
                Literal::byte_string(Vec::from_iter(ranked.keys.iter().map(|key| key.to_bytes())).as_flattened());
            let (by_text, by_name) = (table(&ranked.by_text), table(&ranked.by_name));
            let (texts, alike) = (texts(ranked.texts.iter()), words(ranked.alike.as_flattened()));
            let value = emitter.checked(Bound::Tabled, &emitter.site(heading), &[value]);
            code!(cx.locate((#node, &const {
                __rule::Literals {
                    kind: __rule::KindId::#kind, keys: #keys, texts: #texts, by_text: #by_text, by_name: #by_name,
                    alike: #alike, folds_case: #folds_case,
                }
            }), #value))
        })
    }

    /// The closure that evaluates the cells that are code, if there are any.
    fn computed_cells(&mut self, decision: &Decision, stored: &[Option<StoredCell>]) -> TokenStream {
        let computed = decision.conditions.iter().enumerate().filter(|(number, _)| stored[*number].is_none());
        let trees = computed.filter_map(|(number, condition)| Some((number, condition.tree.as_ref()?)));
        let arms = Vec::from_iter(trees.map(|(number, tree)| (number, (self.condition(tree), size(tree)))));
        optional((!arms.is_empty()).then(|| {
            let holds = picked(arms, &code!(cx.null()));
            code!(&|cx, number| #holds)
        }))
    }

    /// Code that gives an `Option` of one field of the result of `row`.
    fn stored_result(&mut self, decision: &Decision, field: usize) -> TokenStream {
        let results = || decision.outcomes.iter().enumerate().filter(move |(_, outcome)| outcome.field == field);
        let formulas: Vec<_> = results().filter(|(_, outcome)| outcome.operand.literal.is_none()).collect();
        let arms = Vec::from_iter(formulas.into_iter().map(|(number, outcome)| {
            (number + 1, (self.outcome(decision, number), outcome.formula.as_ref().map_or(1, size)))
        }));
        let mut literal = code!(__rule::None);
        if let Some((_, first)) = results().find(|(_, outcome)| outcome.operand.literal.is_some()) {
            let part = Part::of_column(decision.constructor(), field);
            let (slot, label) = (opened(self.results.of(&part, first.operand.value.place)), label(&part));
            let node = self.node_table.leaf(Role::Reached, only(format!("{label}…")));
            literal = code!(#slot.stored(cx, giving, (#node, #label), cell));
        }
        let formula = picked(arms, &code!(__rule::None));
        code!(match __RULE_GRID.result(row, #field) { (0, cell) => #literal, (number, _) => #formula })
    }

    /// A statement by which rustc checks the words under a heading as variants, if the type check could not.
    pub fn unchecked_names(&mut self, decision: &Decision, number: usize, heading: &Expr) -> Option<TokenStream> {
        let (names, checked_singly) = (!self.constraints.covers(heading)).then(|| decision.stored_names(number))?;
        let operands: Vec<_> = names.take(checked_singly).collect();
        let texts: Vec<_> = operands.iter().filter_map(|operand| operand.text()).collect();
        let place = operands.first()?.value.place;
        let list = tree::Node::List(operands.iter().map(|operand| operand.value.clone()).collect()).at(place);
        let site = Site { place, words: print::short(&list), is_covered: false };
        let (value, column) = (self.value(heading), code!(column));
        let words = self.quoted_beside(&Quoted::words(texts), &site, Anchor::new(&column));
        Some(code!({ let column = #value; let _ = #words; }))
    }
}
