//! A decision as the runtime's `Table`: constant data, with code for the parts that are more than literals.

use std::collections::HashMap;

use proc_macro2::{Literal as Token, TokenStream};

use super::result::Types;
use super::terms::{connective_of, literal_data, test_data};
use crate::check::row_use::RowUse;
use crate::codegen::optional;
use crate::codegen::rust::{Emitter, alike_results};
use crate::input::{Hits, output_type};
use crate::lower::{Condition, Decision, Expr, Node};

/// The most terms that one function builds.
const TERMS_PER_FUNCTION: usize = 16;

/// The terms that are built by code.
#[derive(Default)]
struct Code {
    terms: Vec<TokenStream>,
    /// The data that stands for each heading, once a stored cell has needed it.
    headings: HashMap<usize, TokenStream>,
}

impl Code {
    /// The data that stands for `term`.
    fn add(&mut self, term: TokenStream) -> TokenStream {
        let number = self.terms.len();
        self.terms.push(term);
        code!(__rule::sql::Part::Code(#number))
    }

    /// The closure that builds the term of a number.
    fn closure(&self) -> TokenStream {
        let groups = self.terms.chunks(TERMS_PER_FUNCTION).enumerate().map(|(group, terms)| {
            let places = 0..terms.len();
            code!(#group => sql.part(|| match number % #TERMS_PER_FUNCTION {
                #(#places => #terms,)*
                _ => __rule::sql::Term::null(),
            }),)
        });
        code!(|number| match number / #TERMS_PER_FUNCTION { #(#groups)* _ => __rule::sql::Term::null() })
    }
}

/// The data of a stored cell's condition, each of whose tests is of `heading` and literals.
fn cell_data(expr: &Expr, heading: &TokenStream) -> TokenStream {
    let all = |parts: &[Expr]| Vec::from_iter(parts.iter().map(|part| cell_data(part, heading)));
    match &expr.node {
        Node::Test(test) => {
            let (data, literals) = (test_data(expr, test), all(test.operands.get(1..).unwrap_or_default()));
            code!(__rule::sql::Part::Test(#data, &[#heading, #(#literals),*]))
        }
        Node::Junction(connective, parts) => {
            let (connective, parts) = (connective_of(*connective), all(parts));
            code!(__rule::sql::Part::Joined(__rule::sql::Connective::#connective, &[#(#parts),*]))
        }
        Node::Not(inner) => {
            let inner = cell_data(inner, heading);
            code!(__rule::sql::Part::Not(&#inner))
        }
        Node::List(items) => {
            let items = all(items);
            code!(__rule::sql::Part::List(&[#(#items),*]))
        }
        _ => expr.literal().map_or_else(|| code!(mistake), |literal| literal_data(&literal)),
    }
}

fn indexes(indexes: &[usize]) -> TokenStream {
    let indexes = indexes.iter().copied().map(Token::usize_unsuffixed);
    code!(&[#(#indexes),*])
}

impl Emitter<'_> {
    /// `are_rows_apart` says that the build has proved that no two rows can both hold.
    pub fn decision_term(
        &mut self,
        row: &RowUse,
        decision: &Decision,
        are_rows_apart: bool,
        types: &mut Types,
    ) -> TokenStream {
        let (mut code, columns, output) = (Code::default(), decision.columns(), &decision.result_type);
        let conditions =
            decision.conditions.iter().map(|condition| self.condition_data(row, decision, condition, &mut code));
        let (conditions, mut wanted) = (Vec::from_iter(conditions), vec![None; columns.len()]);
        let results = Vec::from_iter(decision.outcomes.iter().map(|outcome| {
            let (field, part) = (outcome.field, &columns[outcome.field]);
            if let Some(formula) = &outcome.formula {
                return code.add(self.result_term(row, formula, (part, output), types));
            }
            let (literal, ty) = (
                outcome.operand.literal.iter().map(literal_data),
                self.wanted(part, outcome.operand.value.place, types),
            );
            wanted[field] = Some(code!(#ty));
            code!(__rule::sql::Part::Result(#field, &#(#literal)*))
        }));
        let rows = decision.rows.iter().map(|row| [indexes(&row.conditions), indexes(&row.outcomes)]);
        let rows = rows.map(|[conditions, results]| code!((#conditions, #results)));
        let fields =
            decision.constructor().into_iter().flat_map(|constructor| &constructor.fields).map(|field| &field.text);
        let has_otherwise = decision.rows.last().is_some_and(|last| last.is_otherwise);
        let hits = match self.program.options.hits {
            Some(Hits::Unique) if are_rows_apart => code!(ProvedUnique),
            Some(Hits::Unique) => code!(Unique),
            _ => code!(First),
        };
        // Without `#[covers(...)]`, the build has proved that some row is true or unknown.
        let needs_row = decision.covers.is_some() && output_type::inside("Option", output).is_none();
        let (wanted, code, alike) = (wanted.into_iter().map(optional), code.closure(), alike_results(decision));
        code!(sql.decision(&const {
            __rule::sql::Table {
                rows: &[#(#rows),*], conditions: &[#(#conditions),*], results: &[#(#results),*], alike: &[#(#alike),*],
                fields: &[#(#fields),*],
                has_otherwise: #has_otherwise, hits: __rule::sql::Hits::#hits, needs_row: #needs_row,
            }
        }, &[#(#wanted),*], &#code))
    }

    fn condition_data(
        &mut self,
        row: &RowUse,
        decision: &Decision,
        condition: &Condition,
        code: &mut Code,
    ) -> TokenStream {
        let heading = condition.cell.as_ref().map(|cell| (cell.heading, &decision.headings()[cell.heading].value));
        match (&condition.stored_tree, heading) {
            (Some(tree), Some((number, heading))) if row.may_read(heading) => {
                if !code.headings.contains_key(&number) {
                    let data = code.add(self.term(row, heading));
                    code.headings.insert(number, data);
                }
                cell_data(tree, &code.headings[&number])
            }
            (stored, _) => {
                let term = stored.as_ref().or(condition.tree.as_ref()).map(|tree| self.condition_term(row, tree));
                code.add(term.unwrap_or_else(|| code!(mistake)))
            }
        }
    }
}
