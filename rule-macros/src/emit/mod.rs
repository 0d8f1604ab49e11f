//! From a checked program to calls into `rule-runtime`.
//!
//! Every operator is a method of the runtime's `Cx`, bounded by a trait that only the kinds that suit it implement.

/// Like `quote!`, with locals that the user's code cannot see, and errors shown at `$span` if given.
macro_rules! code {
    (at $span:expr => $($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site().located_at($span)=> $($tokens)*)
    };
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod arithmetic;
mod choice;
mod definition;
pub mod editor;
mod function;
mod gate;
mod guard;
mod items;
mod list;
mod literal;
mod logic;
mod operands;
mod operator;
mod outline;
mod path;
mod splice;
mod test;

use std::collections::HashMap;

use outline::Outline;
use proc_macro2::{Ident, Span, TokenStream};

use crate::ast::{Expr, MAX_SUBJECTS, Node, Rust, Subject};
use crate::check::Checked;
use crate::diagnostic::{Place, Report};
use crate::questions::{Given, Questions};
use crate::{optimize, print};

struct Emitter<'c> {
    checked: &'c Checked,
    report: &'c Report,
    questions: &'c Questions,
    /// What the expansion calls the runtime's hidden module.
    runtime: TokenStream,
    outline: Outline,
    /// Items and statements that must come before the rule's code.
    prelude: TokenStream,
    /// The number of each guard, by what it checks.
    guards: HashMap<String, usize>,
    /// The paths that have been read ahead of their place, and the locals that hold them.
    read_early: HashMap<*const Expr, Ident>,
    /// How many locals the prelude declares.
    slots: usize,
    /// Each `where` that encloses the code being emitted, with its item's line if traces list its items.
    lists: Vec<Option<usize>>,
    /// Whether that code runs once for each item.
    is_repeated: bool,
    /// The line of each reference, with its definition.
    references: Vec<(usize, usize)>,
    subjects_read: [bool; MAX_SUBJECTS],
    /// Whether this code runs only when a look-up could not be used, so that size counts more than speed.
    is_fallback: bool,
}

fn local(name: &str, number: usize) -> Ident {
    Ident::new(&format!("{name}{number}"), Span::mixed_site())
}

/// Statements that give spliced Rust the subjects under their names.
fn bindings(subjects: &[Subject]) -> TokenStream {
    let names = subjects.iter().enumerate().filter_map(|(index, subject)| {
        let (name, subject) = (subject.binding.as_ref()?, local("subject", index));
        Some(code!(let #name = #subject; let _ = #name;))
    });
    names.collect()
}

/// Reads the value that `reference` refers to.
fn read(place: Place, reference: &TokenStream) -> TokenStream {
    let checked = operator::checked("Readable", place, &[code!(cx.pass(#reference))]);
    code!(cx.read(#checked))
}

/// The rule or formula whose code is `body`. `texts` are what it prints as, its fields and its outline.
fn frame(checked: &Checked, body: &TokenStream, texts: &TokenStream) -> TokenStream {
    let header = &checked.program.header;
    let home = header.runtime.clone().unwrap_or_else(|| code!(::rule_runtime));
    let parameters = (0..MAX_SUBJECTS).map(|index| local("subject", index));
    let types = (0..MAX_SUBJECTS).map(|index| match checked.subjects.get(index) {
        Some(subject) => subject.ty.clone(),
        None if index == 0 => code!(()),
        None => code!(__rule::Nobody),
    });
    let constructor = match &header.output {
        Some(output) => code!(__rule::formula::<#output, #(#types),*>),
        None => code!(__rule::rule::<#(#types),*>),
    };
    code!({
        use #home::__private as __rule;
        #constructor(#texts, |cx, #(#parameters),*| { #body })
    })
}

/// `watch` is a statement to include.
pub fn emit(checked: &Checked, questions: &Questions, watch: &TokenStream, report: &Report) -> TokenStream {
    let mut emitter = Emitter {
        checked,
        report,
        questions,
        runtime: code!(__rule),
        outline: Outline::default(),
        prelude: TokenStream::new(),
        guards: HashMap::new(),
        read_early: HashMap::new(),
        slots: 0,
        lists: Vec::new(),
        is_repeated: false,
        references: Vec::new(),
        subjects_read: [false; MAX_SUBJECTS],
        is_fallback: false,
    };
    let result = emitter.result();
    let definitions = emitter.definitions();
    let Emitter { outline, prelude, subjects_read, .. } = emitter;
    let reads =
        checked.subjects.iter().enumerate().filter(|(index, _)| subjects_read[*index]).map(|(index, subject)| {
            let [value, fields, parameter] = ["facts", "fields", "subject"].map(|name| local(name, index));
            let read = match questions.given.get(index) {
                Some(Given::Type(_)) => code!(cx.read(#parameter)),
                _ => read(subject.place, &code!(#parameter)),
            };
            code!(at subject.place.last => let #value = #read; let #fields = cx.fields(&#value);)
        });
    // An error has a type that fits anywhere, so what is built on a mistake raises no second error.
    let (errors, gate) = (report.compile_errors(), gate::gate(questions, !report.is_clean()));
    let body = code! {
        #watch
        cx.run(#[inline(always)] |cx| {
            #(let mistake = #errors;)*
            #gate
            #(#reads)*
            #prelude
            #definitions
            #result
        })
    };
    let (text, fields, outline) = (print::program(&checked.program), &checked.fields, outline.encode());
    frame(checked, &body, &code!(#text, &[#(#fields),*], #outline))
}

impl Emitter<'_> {
    fn result(&mut self) -> TokenStream {
        let (result, runtime) = (&self.checked.result, self.runtime.clone());
        let Some(output) = &self.checked.program.header.output else {
            let condition = self.condition(result);
            return code!(cx.verdict(#condition));
        };
        self.operation(result, |emitter, node| {
            let value = emitter.value(result);
            let operands = operator::checked("Gives", result.place, &[value, code!(#runtime::PhantomData::<#output>)]);
            code!(cx.give(#node, #operands))
        })
    }

    /// A local that lasts as long as the evaluation, and starts as `initial`.
    fn slot(&mut self, initial: &TokenStream) -> Ident {
        let slot = local("slot", self.slots);
        self.slots += 1;
        self.prelude.extend(code!(let #slot = #initial;));
        slot
    }

    /// Code whose type is a `Value` of the expression's kind.
    fn value(&mut self, expr: &Expr) -> TokenStream {
        if self.is_repeated && optimize::is_worth_keeping(expr) {
            return self.kept(expr);
        }
        match &expr.node {
            Node::Invalid(parts) => self.unfinished(parts),
            Node::Null => self.null("integer"),
            Node::Boolean(truth) => code!(cx.boolean(#truth)),
            Node::Number(written) => literal::number(written),
            Node::Text(text) => code!(cx.text(#text)),
            Node::Temporal { value, .. } => {
                let constant = self.temporal(*value);
                code!(cx.read(&const { #constant }))
            }
            Node::List(items) => self.list(expr, items),
            Node::Variant(rust) if rust.is_unfinished() => code!(mistake),
            Node::Variant(Rust { tokens, .. }) => read(expr.place, &code!(&#tokens)),
            Node::Splice(rust) => self.splice(expr, rust),
            Node::Path(path) => self.path(expr, path),
            Node::Reference { definition, .. } => self.reference(*definition),
            Node::Junction(connective, parts) => self.junction(*connective, parts),
            Node::Not(inner) => self.not(inner),
            Node::If(parts) => self.conditional(expr, parts),
            Node::Fallback(parts) => self.fallback(expr, parts),
            Node::Arithmetic(first, rest) => self.arithmetic(expr, first, rest),
            Node::Negate(inner) => self.operation(expr, |emitter, node| emitter.unary(operator::NEGATE, node, inner)),
            Node::Units(count, _, length) => self.units(expr, count, *length),
            Node::Call(function, arguments) => self.call(expr, function, arguments),
            Node::Test(test) => self.test(expr, test),
            Node::Quantified(quantifier, parts) => self.quantified(expr, *quantifier, parts),
            Node::Filter(parts) => self.filter(expr, parts),
        }
    }
}
