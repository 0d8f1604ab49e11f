//! One program inside another: `{X}(a, b)`, and `a satisfies {X}`.

use std::collections::HashSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote_spanned;
use rule_core::node_table::Role;

use super::node_table::only;
use super::operator::called;
use super::splice::is_place;
use super::{Anchor, Emitter, NodeId, checked, local};
use crate::codegen::Bound;
use crate::codegen::optimize::Inlining;
use crate::input::{MAX_SUBJECTS, Rust, Subject};
use crate::lower::{Expr, Node, Priority, Program, fingerprint};
use crate::syntax::print::Style;

/// The path of an argument as `fields()` lists it. It is empty for a value that is computed.
fn path_of(program: &Program, argument: &Expr) -> String {
    if let Node::Path(path) = &program.resolved(argument).node { path.in_full() } else { None }.unwrap_or_default()
}

/// The call that lets `fields()` and `fingerprint()` look into the programs in braces, if there may be any.
pub fn inner_programs(program: &Program) -> Option<TokenStream> {
    let (mut statements, mut seen, mut applied) = (Vec::new(), HashSet::new(), HashSet::new());
    let visit = &mut |expr: &Expr| {
        let (rust, paths) = match (expr.node.application(), &expr.node) {
            (Some((rust, arguments)), node) => {
                if let Node::Test(test) = node {
                    applied.extend(test.operands.last().map(|braces| braces.id));
                }
                (rust, Vec::from_iter(arguments.iter().map(|argument| path_of(program, argument))))
            }
            (_, Node::Splice(rust)) if !applied.contains(&expr.id) => {
                (rust, program.subjects.iter().map(Subject::name).collect())
            }
            _ => return,
        };
        let code = fingerprint::of_rust(&rust.tokens).0;
        if !program.needs_subject(rust) && seen.insert((code, paths.clone())) {
            let reference = reference(rust, &program.subjects, expr);
            statements.push(code!(inner.add(|| __rule::InBraces(#reference).about(), &[#(#paths),*], #code);));
        }
    };
    program.expressions().for_each(|expr| expr.walk(visit));
    (!statements.is_empty()).then(|| code!(.with_inner(|inner| { use __rule::NoProgram as _; #(#statements)* })))
}

/// A reference to the value of `rust`, which stands in `expr`, that lasts to the end of the statement.
pub fn reference(rust: &Rust, subjects: &[Subject], expr: &Expr) -> TokenStream {
    let tokens = &rust.tokens;
    match is_place(tokens, subjects) {
        true => code!(at expr.place.first => &(#tokens)),
        false => code!(at expr.place.first => &{ #tokens }),
    }
}

/// The first field that a path reads of an application's result, and the path's node.
pub struct FirstStep<'s> {
    /// Code for the field, which finds a null of the result's kind in `value`.
    pub field: TokenStream,
    pub node: &'s NodeId,
}

impl Emitter<'_> {
    /// Adds a node with each of `paths`, from which the paths that an inner program finds missing are to start.
    pub fn argument_nodes(&mut self, paths: impl Iterator<Item = String>) {
        // The steps of the inner program go to the first node, which one without subjects needs too.
        let mut paths = paths.peekable();
        let first = paths.peek().is_none().then(String::new);
        first.into_iter().chain(paths).for_each(|path| _ = self.node_table.leaf(Role::Operation, only(path)));
    }

    /// Code for the runtime's `Reader` of the local `program`, which `expr` runs, perhaps only once.
    pub fn reader(&mut self, expr: &Expr, runs_once: bool) -> TokenStream {
        if self.summed == Some(expr.id) {
            return code!({
                use __rule::NoSummands as _;
                __rule::Summands(program).reader(store)
            });
        }
        let slot = runs_once.then(|| self.slot(0, &code!(cx.slot())));
        slot.map_or(code!(store), |slot| code!(&#slot))
    }

    /// `value`, in which the local `program` is called and not inlined, if it is a decision and that is needed.
    pub fn with_program_apart(&self, value: TokenStream) -> TokenStream {
        match self.inlining {
            Inlining::WithoutInnerDecisions => {
                code!({ use __rule::NoDecision as _; let program = __rule::InBraces(program).apart(); #value })
            }
            _ => value,
        }
    }

    /// `{X}(a, b)`, and perhaps the first step of a path from it.
    pub fn applied(
        &mut self,
        expr: &Expr,
        rust: &Rust,
        arguments: &[Expr],
        step: Option<FirstStep<'_>>,
    ) -> TokenStream {
        let reader = step.is_none().then(|| self.reader(expr, self.repeats == 0));
        self.node(Role::Operation, Style::Brief.print(expr), |emitter, node| {
            let application = emitter.with_findings(expr, node);
            let program = emitter.checked_program(expr, rust, arguments.len());
            let passed = passed(node, arguments.len(), 0);
            let value = match step {
                None => code!(cx.apply(#application, (program, result), #passed, #reader)),
                Some(FirstStep { field, node }) => code!({
                    use __rule::NoProjection as _;
                    let value = cx.null_of(result);
                    let (reader, step) = __rule::Projection(program, #field).split(store);
                    cx.apply(#application, (program, result), #passed, reader).field(cx, #node, step, store)
                }),
            };
            let readable = checked(Bound::ReadableResult, expr.place, &[code!(cx.with_result(program))]);
            let value = emitter.with_arguments(arguments, 0, code!({ let (program, result) = #readable; #value }));
            let value = emitter.with_program_apart(value);
            let value = code!(match #program { (program, subjects) => #value });
            emitter.redacted_with_subjects(rust, node, value)
        })
    }

    /// `a satisfies {X}`. `method` is the runtime's, on a `cx` with the flags of the test `node`.
    pub fn satisfies(&mut self, expr: &Expr, method: &TokenStream, node: &NodeId, operands: &[Expr]) -> TokenStream {
        let (Some((rust, arguments)), Some(braces)) = (expr.node.application(), operands.last()) else {
            return self.unfinished(operands);
        };
        let (application, program) = (self.with_findings(expr, node), self.checked_program(braces, rust, 1));
        let (passed, condition) = (passed(node, 1, 0), checked(Bound::IsCondition, braces.place, &[code!(program)]));
        let holds = self.with_arguments(arguments, 0, code!(#method(#application, #condition, #passed)));
        let holds = self.with_program_apart(holds);
        code!(match #program { (program, subjects) => #holds })
    }

    /// The program in braces and a marker of each subject's type, once rustc has checked that there are `count`.
    pub fn checked_program(&mut self, expr: &Expr, rust: &Rust, count: usize) -> TokenStream {
        let program = checked(Bound::IsProgram, expr.place, &[self.borrowed(expr, rust)]);
        let (site, count) = (self.uncovered_site(expr), Literal::usize_unsuffixed(count));
        let (bound, method) = match expr.place.position {
            Some(position) => (self.guard(Bound::Applies.into(), 1, position, &site), "guard"),
            None => (quote_spanned!(expr.place.first=> __rule::operators::Applies), "check"),
        };
        called(&quote_spanned!(expr.place.first=> #bound::<#count, _, _>), method, expr.place, &[program])
    }

    /// `body`, after the `arguments` but the first `skipped` have been evaluated for [`passed`].
    ///
    /// The local `subjects` has their types. Each check hands it on to the next, so that only the first can fail.
    pub fn with_arguments(&mut self, arguments: &[Expr], skipped: usize, body: TokenStream) -> TokenStream {
        let program = self.program;
        self.argument_nodes(arguments.iter().map(|argument| path_of(program, argument)));
        let each = arguments.iter().enumerate().skip(skipped);
        let each = Vec::from_iter(each.map(|(index, argument)| (index, self.argument_at(index, argument))));
        each.into_iter().rev().fold(body, |body, (index, checked)| {
            let name = local("passed", index);
            code!(match #checked { #name => { let subjects = #name.2; #body } })
        })
    }

    fn argument_at(&mut self, index: usize, argument: &Expr) -> TokenStream {
        let index = Literal::usize_unsuffixed(index);
        let mut wanted = code!(subjects.#index);
        let value = match argument.whole_subject().map(|subject| local("subject", subject)) {
            Some(subject) => code!({ use __rule::OtherSubject as _; __rule::WholeSubject(#subject, #wanted).value() }),
            None if argument.priority() == Priority::Typed => self.value(argument),
            None => {
                wanted = checked(Bound::Parameter, argument.place, &[wanted]);
                let value = self.beside(argument, Some(Anchor::new(&code!(kind))));
                code!({ let kind = cx.null_of(#wanted); #value })
            }
        };
        self.checked(Bound::Passes, &self.uncovered_site(argument), &[value, wanted, code!(subjects)])
    }
}

/// A tuple of the four subjects of the application `node`, which has `count` arguments, without the first `skipped`.
pub fn passed(node: &NodeId, count: usize, skipped: usize) -> TokenStream {
    let each = (skipped..MAX_SUBJECTS).map(|index| match local("passed", index) {
        name if index < count => code!(cx.passed(#node, #name)),
        _ if index == 0 => code!(__rule::UNIT_ARGUMENT),
        _ => code!(__rule::NO_ARGUMENT),
    });
    code!((#(#each),*))
}
