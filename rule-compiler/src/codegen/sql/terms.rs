//! The code that builds a tree of SQL terms. A part that does not read the row is evaluated as in a rule.

use proc_macro2::{Literal as Token, TokenStream};
use rule_core::grid::Key;
use rule_core::language::{Body, KindId, Operator, Parameter, Relation};

use crate::check::row_use::RowUse;
use crate::codegen::rust::literal::{band_ends, parsed};
use crate::codegen::rust::parts::{Piece, in_parts};
use crate::codegen::rust::{Emitter, local};
use crate::codegen::{Bound, name, optional};
use crate::input::names::variant_hash;
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Each, Expr, Node, Path, Priority, Root, Step, Test, Text};
use crate::syntax::print;
use crate::syntax::tree::{Case, Connective, Literal, Quantifier};

fn applied(operation: &TokenStream, operands: &[TokenStream]) -> TokenStream {
    code!(__rule::sql::Term::of(__rule::sql::Operation::#operation, [#(#operands),*]))
}

fn arithmetic(operator: Operator, zero_gives_zero: bool, operands: &[TokenStream]) -> TokenStream {
    let operator = name(operator.identifier());
    let operation = code!(Arithmetic { operator: __rule::sql::Operator::#operator, zero_gives_zero: #zero_gives_zero });
    applied(&operation, operands)
}

/// `value`, or null if a known value has ruled out this part. rustc is far slower with a closure for each value.
fn if_live(value: &TokenStream) -> TokenStream {
    code!(if sql.is_live() { #value } else { cx.null() })
}

/// Like [`joined`], but split into functions that are small enough to compile quickly.
fn joined_in_parts(connective: &TokenStream, pieces: Vec<Piece>) -> TokenStream {
    let join = |pieces: &[Piece]| joined(connective, pieces.iter().map(|(term, _)| term));
    let call = |part| code!(sql.part(|| #part));
    join(&in_parts(pieces, |group| call(join(group))))
}

pub fn joined<'t>(connective: &TokenStream, terms: impl IntoIterator<Item = &'t TokenStream>) -> TokenStream {
    let terms = terms.into_iter();
    code!({
        let mut operands = sql.operands(__rule::sql::Connective::#connective);
        #(if operands.wants_next() { operands.add(#terms); })*
        operands.end()
    })
}

pub fn connective_of(connective: Connective) -> TokenStream {
    match connective {
        Connective::And => code!(And),
        Connective::Or => code!(Or),
        Connective::Xor => code!(Xor),
    }
}

/// The runtime's `Test` for `test`, which is the node of `expr`.
pub fn test_data(expr: &Expr, test: &Test) -> TokenStream {
    let relation = name(test.relation.identifier());
    let (Test { negated, two_valued, .. }, ignores_case, words) =
        (test, test.case == Case::Ignored, print::short(expr));
    code!(__rule::sql::Test {
        relation: __rule::sql::Relation::#relation,
        negated: #negated, two_valued: #two_valued, ignores_case: #ignores_case, words: #words,
    })
}

/// The runtime's `Part` for a literal of a table.
pub fn literal_data(literal: &Literal) -> TokenStream {
    let (kind, band) = (name(literal.kind.identifier()), literal.band.as_deref().map(band_ends));
    let value = literal
        .key
        .map(|Key { value, detail }| code!(__rule::sql::Part::Value(__rule::KindId::#kind, #value, #detail)));
    let parsed = value.or(band.map(|ends| code!(__rule::sql::Part::Band(&#ends))));
    match &literal.text {
        Some(text) => {
            let key = Token::u64_unsuffixed(variant_hash(text));
            code!(__rule::sql::Part::Word(#text, #key, &[#parsed]))
        }
        None => code!(#parsed),
    }
}

impl Emitter<'_> {
    /// The closures that build the terms of the definitions which may read the row.
    pub fn definition_terms(&mut self, row: &RowUse) -> TokenStream {
        let mut code = TokenStream::new();
        for &index in &self.program.order {
            let value = &self.program.definitions[index].value;
            let [name, kind, reads] = ["term", "kind", "reads"].map(|name| local(name, index));
            code.extend(self.reads_through_braces(row, value).map(|answer| code!(let #reads = #answer;)));
            if row.is_stored(value) {
                let stored = self.stored_term(row, value);
                code.extend(code! {
                    let #name = || #stored;
                    let #kind = cx.kind_of(|| #name().1);
                    let #name = sql.definition(|| #name().0);
                });
            } else if row.may_read(value) {
                let term = self.row_term(row, value);
                code.extend(code!(let #name = sql.definition(|| #term);));
            }
        }
        code
    }

    pub fn condition_term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        self.row_or_known(row, expr, |emitter| emitter.evaluated("outcome", expr, |emitter| emitter.condition(expr)))
    }

    pub fn term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        match (&expr.node, expr.literal()) {
            (Node::Null, _) => code!(__rule::sql::Term::null()),
            (Node::Text(text), _) => self.quoted_term(expr, text),
            (Node::Unquoted(..), Some(literal)) if literal.has_keys() => {
                let data = literal_data(&literal);
                code!(const { #data }.literal())
            }
            (Node::Unquoted(_, parsed), _) => self.term(row, parsed),
            (Node::List(_), _) if expr.priority() != Priority::Typed => self.row_term(row, expr),
            _ => self.row_or_known(row, expr, |emitter| emitter.known_term(row, expr)),
        }
    }

    /// The term of `expr`, which `known` gives if it does not read the row.
    fn row_or_known(&mut self, row: &RowUse, expr: &Expr, known: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        match self.reads_through_braces(row, expr) {
            Some(reads_row) => {
                let (on_row, known) = (self.row_term(row, expr), known(self));
                code!(if #reads_row { #on_row } else { #known })
            }
            None if row.is_read(expr) => self.row_term(row, expr),
            None => known(self),
        }
    }

    fn known_term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        if !row.uncertain.contains(&expr.id) {
            return self.evaluated("known", expr, |emitter| emitter.value(expr));
        }
        // This code may never run, so it must compile for a value of any kind.
        self.operation(expr, |emitter, node| {
            let value = if_live(&emitter.value(expr));
            code!({ use __rule::sql::NotSent as _; __rule::sql::Sent(#value).term(sql, #node) })
        })
    }

    /// Passes the value of a part that does not read the row to `method` of the runtime's `Builder`.
    fn evaluated(&mut self, method: &str, expr: &Expr, value: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let (method, value) = (name(method), value(emitter));
            let value = if_live(&emitter.checked(Bound::Capture, &emitter.uncovered_site(expr), &[value]));
            code!(sql.#method(#node, #value))
        })
    }

    fn quoted_term(&mut self, expr: &Expr, Text { text, parsed: value }: &Text) -> TokenStream {
        let constant = value.as_ref().filter(|value| value.kind() != KindId::Version).map(parsed);
        let parsed =
            optional(constant.map(|value| self.evaluated("known", expr, |_| code!(cx.read(&const { #value })))));
        let key = Token::u64_unsuffixed(variant_hash(text));
        code!(__rule::sql::Term::quoted(#text, #key, #parsed))
    }

    fn each_term(&mut self, row: &RowUse, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.term(row, expr)).collect()
    }

    /// The term of an expression that reads the row, in a way that [`RowUse::check`] has allowed.
    fn row_term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Splice(rust) => self.spliced_term(expr, rust),
            Node::Path(_) | Node::Filter(_) | Node::Mapped(_) if row.is_stored(expr) => {
                let stored = self.stored_term(row, expr);
                code!((#stored).0)
            }
            Node::Path(path @ Path { root: Root::Value(result), .. }) if !path.has_index() => {
                let names = path.steps.iter().filter_map(|step| match step {
                    Step::Field(name) => Some(&name.text),
                    _ => None,
                });
                let result = self.row_term(row, result);
                code!((#result) #(.field(#names))*)
            }
            Node::Path(path) => self.looked_up(row, expr, path),
            Node::Reference { definition, .. } => {
                let name = local("term", *definition);
                code!(#name())
            }
            Node::List(items) => {
                let items = self.each_term(row, items);
                code!(__rule::sql::Term::list([#(#items),*]))
            }
            Node::Junction(connective, parts) => {
                let pieces = parts.iter().map(|part| (self.condition_term(row, part), size(part).min(LARGEST_PART)));
                joined_in_parts(&connective_of(*connective), pieces.collect())
            }
            Node::Fallback(parts) => joined(&code!(Fallback), &self.each_term(row, parts)),
            Node::Optional(_, parts) => self.condition_term(row, &parts[0]),
            Node::Not(inner) => applied(&code!(Not), &[self.condition_term(row, inner)]),
            Node::If(parts) => joined(
                &code!(If),
                &[vec![self.condition_term(row, &parts[0])], self.each_term(row, &parts[1..])].concat(),
            ),
            Node::Arithmetic(first, rest) => self.arithmetic_term(row, expr, first, rest),
            Node::Negate(inner) => applied(&code!(Negate), &[self.term(row, inner)]),
            Node::Scaled(count, _, factor) => {
                let count = self.term(row, count);
                let factor = self.evaluated("known", expr, |emitter| emitter.value(&factor.value));
                arithmetic(Operator::Times, false, &[count, factor])
            }
            Node::Call(function, arguments) => {
                let (variant, mut operands) = (name(function.identifier()), self.each_term(row, arguments));
                let reads_clock = matches!(function.row().body, Body::Rust(_, [Parameter::Clock, ..], _));
                operands.extend(reads_clock.then(|| code!(sql.now())));
                applied(&code!(Call(__rule::sql::Function::#variant)), &operands)
            }
            Node::Test(test) => self.test_term(row, expr, test),
            Node::Applied(..) => self.applied_term(row, expr, expr),
            Node::Quantified(quantifier, each) if row.is_stored(&each.list) => {
                let (list, condition) = (self.stored_term(row, &each.list), self.item_condition(row, each));
                let is_all = *quantifier == Quantifier::All;
                let term = code!(__rule::sql::Term::quantified(sql.over_items(#list, #condition).0, #is_all));
                if *quantifier == Quantifier::None { applied(&code!(Not), &[term]) } else { term }
            }
            Node::Quantified(quantifier, each) => self.unrolled(row, expr, *quantifier, each),
            _ => code!(mistake),
        }
    }

    /// A list or map that does not come from the row, with a key that does.
    fn looked_up(&mut self, row: &RowUse, expr: &Expr, path: &Path) -> TokenStream {
        let mut whole = path.clone();
        let Some(Step::Index(key)) = whole.steps.pop() else { return code!(mistake) };
        let ignores_case = self.program.options.ignore_case;
        let operands = self.each_term(row, &[Expr { node: Node::Path(whole), ..*expr }, key]);
        applied(&code!(Index { ignores_case: #ignores_case }), &operands)
    }

    fn arithmetic_term(&mut self, row: &RowUse, expr: &Expr, first: &Expr, rest: &[(Operator, Expr)]) -> TokenStream {
        // If only its braces read the row, the known start must end before them.
        let is_read = row.is_read(expr);
        let is_known = |operand: &Expr| if is_read { !row.is_read(operand) } else { !row.may_read(operand) };
        let known = if is_known(first) { rest.iter().take_while(|(_, operand)| is_known(operand)).count() } else { 0 };
        let prefix = (known > 0).then(|| Node::Arithmetic(Box::new(first.clone()), rest[..known].to_vec()));
        let prefix = prefix.map(|node| Expr { node, place: first.place, ..*expr });
        let start = self.term(row, prefix.as_ref().unwrap_or(first));
        let zero_gives_zero = self.program.options.divide_by_zero_is_zero;
        let step = |(operator, operand): &(_, Expr)| {
            arithmetic(*operator, zero_gives_zero, &[code!(term), self.term(row, operand)])
        };
        let steps = Vec::from_iter(rest[known..].iter().map(step));
        code!({ let term = #start; #(let term = #steps;)* term })
    }

    fn test_term(&mut self, row: &RowUse, expr: &Expr, test: &Test) -> TokenStream {
        let mut operands = match (test.relation, test.operands.as_slice()) {
            (Relation::Satisfies, [_, braces]) => {
                let term = self.applied_term(row, expr, braces);
                return if test.negated { applied(&code!(Not), &[term]) } else { term };
            }
            (Relation::IsNull, [field @ Expr { node: Node::Path(path), .. }]) if row.is_stored(field) => {
                let column = self.column(row, field, path, true);
                vec![code!((#column).0)]
            }
            (_, operands) => self.each_term(row, operands),
        };
        operands.extend(test.relation.reads_clock(operands.len()).then(|| code!(sql.now())));
        let test = test_data(expr, test);
        code!(__rule::sql::Term::test(#test, [#(#operands),*]))
    }

    /// `any`, `all` or `none` over a list that does not come from the row.
    fn unrolled(&mut self, row: &RowUse, expr: &Expr, quantifier: Quantifier, each: &Each) -> TokenStream {
        let connective = if quantifier == Quantifier::All { code!(And) } else { code!(Or) };
        let term = self.operation(expr, |emitter, node| {
            let items = if_live(&emitter.items(node, each));
            let condition = emitter.untraced_item(each, None, |emitter| emitter.condition_term(row, &each.body));
            code!(sql.each((#node, __rule::sql::Connective::#connective), #items, #condition))
        });
        if quantifier == Quantifier::None { applied(&code!(Not), &[term]) } else { term }
    }
}
