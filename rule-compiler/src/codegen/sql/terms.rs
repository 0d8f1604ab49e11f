//! The code that builds a filter's tree of SQL terms. A part that does not read the row is evaluated as in a rule.

use proc_macro2::{Literal, TokenStream};
use rule_core::language::{Body, KindId, Operator, Parameter, Relation};

use crate::check::row_use::RowUse;
use crate::codegen::rust::application::passed;
use crate::codegen::rust::literal::parsed;
use crate::codegen::rust::parts::{Piece, in_parts};
use crate::codegen::rust::{Emitter, checked, local, locals};
use crate::codegen::{Bound, name, optional};
use crate::input::names::variant_hash;
use crate::input::{MAX_SUBJECTS, Rust};
use crate::lower::size::{LARGEST_PART, size};
use crate::lower::{Each, Expr, Node, Path, Priority, Root, Step, Test, Text};
use crate::syntax::print;
use crate::syntax::tree::{Case, Connective, Quantifier};

fn applied(operation: &TokenStream, operands: &[TokenStream]) -> TokenStream {
    code!(__rule::sql::Term::of(__rule::sql::Operation::#operation, [#(#operands),*]))
}

fn arithmetic(operator: Operator, zero_gives_zero: bool, operands: &[TokenStream]) -> TokenStream {
    let operator = name(operator.identifier());
    let operation = code!(Arithmetic { operator: __rule::sql::Operator::#operator, zero_gives_zero: #zero_gives_zero });
    applied(&operation, operands)
}

/// `value`, or null if the filter has ruled out this part. rustc is far slower with a closure for each value.
fn if_live(value: &TokenStream) -> TokenStream {
    code!(if sql.is_live() { #value } else { cx.null() })
}

/// Like [`joined`], but split into functions that are small enough to compile quickly.
fn joined_in_parts(connective: &TokenStream, pieces: Vec<Piece>) -> TokenStream {
    let join = |pieces: &[Piece]| joined(connective, pieces.iter().map(|(term, _)| term));
    let call = |part| code!(sql.part(|| #part));
    join(&in_parts(pieces, |group| call(join(group))))
}

fn joined<'t>(connective: &TokenStream, terms: impl IntoIterator<Item = &'t TokenStream>) -> TokenStream {
    let terms = terms.into_iter();
    code!({
        let mut operands = sql.operands(__rule::sql::Connective::#connective);
        #(if operands.wants_next() { operands.add(#terms); })*
        operands.end()
    })
}

impl Emitter<'_> {
    /// The closures of the definitions that read the row, and then the term of the result.
    pub fn terms(&mut self, row: &RowUse, result: &Expr) -> TokenStream {
        let mut code = TokenStream::new();
        for &index in self.program.order.iter().filter(|index| row.is_read_by(**index)) {
            let (name, term) = (local("term", index), self.condition_term(row, &self.program.definitions[index].value));
            code.extend(code!(let #name = sql.definition(|| #term);));
        }
        code.extend(self.condition_term(row, result));
        code
    }

    fn condition_term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Splice(rust) => self.spliced_condition(expr, rust),
            _ if row.may_read(expr) => self.row_term(row, expr),
            _ => self.evaluated("outcome", expr, |emitter| emitter.condition(expr)),
        }
    }

    fn term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Null => code!(__rule::sql::Term::null()),
            Node::Text(text) => self.quoted_term(expr, text),
            Node::List(_) if expr.priority() != Priority::Typed => self.row_term(row, expr),
            _ if row.is_read(expr) => self.row_term(row, expr),
            _ => self.evaluated("known", expr, |emitter| emitter.value(expr)),
        }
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
        let key = Literal::u64_unsuffixed(variant_hash(text));
        code!(__rule::sql::Term::quoted(#text, #key, #parsed))
    }

    fn spliced_condition(&mut self, expr: &Expr, rust: &Rust) -> TokenStream {
        self.operation(expr, |emitter, node| {
            let subjects = locals("subject", 1..MAX_SUBJECTS);
            let subjects = code!((row, #(#subjects),*));
            let spliced =
                checked(Bound::InFilter, expr.place, &[emitter.borrowed(expr, rust), code!(sql.over(#subjects))]);
            code!(if sql.is_live() { sql.spliced(#node, #subjects, #spliced.0) } else { __rule::sql::Term::null() })
        })
    }

    fn each_term(&mut self, row: &RowUse, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.term(row, expr)).collect()
    }

    /// The term of an expression that reads the row, in a way that `RowUse::check` has allowed.
    fn row_term(&mut self, row: &RowUse, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Path(path @ Path { root: Root::Subject(0), .. }) => self.column(row, expr, path, false),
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
                let connective = match connective {
                    Connective::And => code!(And),
                    Connective::Or => code!(Or),
                    Connective::Xor => code!(Xor),
                };
                joined_in_parts(&connective, pieces.collect())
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
            Node::Applied(..) => self.inner_filter(expr, expr),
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
        let is_known = |(_, operand): &&(_, Expr)| !row.is_read(operand);
        let known = if row.is_read(first) { 0 } else { rest.iter().take_while(is_known).count() };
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
                let term = self.inner_filter(expr, braces);
                return if test.negated { applied(&code!(Not), &[term]) } else { term };
            }
            (Relation::IsNull, [field @ Expr { node: Node::Path(path @ Path { root: Root::Subject(0), .. }), .. }]) => {
                vec![self.column(row, field, path, true)]
            }
            (_, operands) => self.each_term(row, operands),
        };
        operands.extend(test.relation.reads_clock(operands.len()).then(|| code!(sql.now())));
        let relation = name(test.relation.identifier());
        let (Test { negated, two_valued, .. }, ignores_case, words) =
            (test, test.case == Case::Ignored, print::short(expr));
        let test = code!(__rule::sql::Test {
            relation: __rule::sql::Relation::#relation,
            negated: #negated, two_valued: #two_valued, ignores_case: #ignores_case, words: #words,
        });
        code!(__rule::sql::Term::test(#test, [#(#operands),*]))
    }

    /// The filter in `braces`, which `expr` applies to a struct of the row and to known values.
    fn inner_filter(&mut self, expr: &Expr, braces: &Expr) -> TokenStream {
        let Some((rust, arguments @ [subject @ Expr { node: Node::Path(path), .. }, ..])) = expr.node.application()
        else {
            return code!(mistake);
        };
        self.operation(expr, |emitter, node| {
            let (steps, program) =
                (emitter.steps(subject, path, false), emitter.checked_program(braces, rust, arguments.len()));
            let (known, filter) =
                (passed(node, arguments.len(), 1), checked(Bound::IsFilter, braces.place, &[code!(program)]));
            let term = emitter.with_arguments(arguments, 1, code!(sql.within(column, #filter, #known)));
            let owner = emitter.checked(Bound::HasColumns, &emitter.uncovered_site(subject), &[code!(value)]);
            code!(match #program {
                (program, subjects) if sql.is_live() => { #steps let _ = (#owner, subjects); #term }
                _ => __rule::sql::Term::null(),
            })
        })
    }

    /// `any`, `all` or `none` over a list that does not come from the row.
    fn unrolled(&mut self, row: &RowUse, expr: &Expr, quantifier: Quantifier, each: &Each) -> TokenStream {
        let connective = if quantifier == Quantifier::All { code!(And) } else { code!(Or) };
        let term = self.operation(expr, |emitter, node| {
            let items = if_live(&emitter.items(node, each));
            let condition = emitter.untraced_item(each, |emitter| emitter.condition_term(row, &each.body));
            code!(sql.each((#node, __rule::sql::Connective::#connective), #items, #condition))
        });
        if quantifier == Quantifier::None { applied(&code!(Not), &[term]) } else { term }
    }
}
