//! From a checked program to calls into `rule-runtime`.
//!
//! Every operator is a method of the runtime's `Cx`, bounded by a trait, so the compiler checks kinds.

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
mod function;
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

use crate::ast::{Expr, MAX_SUBJECTS, Node};
use crate::check::Checked;
use crate::diagnostic::Report;
use crate::{optimize, print};

struct Emitter<'c> {
    checked: &'c Checked,
    report: &'c Report,
    /// What the expansion calls the runtime's hidden module.
    runtime: TokenStream,
    outline: Outline,
    /// Items and statements that must come before the rule's code.
    prelude: TokenStream,
    /// The functions that give type errors in a text their position, by what they check.
    guards: HashMap<String, Ident>,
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

/// `watch` is a statement to include.
pub fn emit(checked: &Checked, watch: &TokenStream, report: &Report) -> TokenStream {
    let header = &checked.program.header;
    let home = header.runtime.clone().unwrap_or_else(|| code!(::rule_runtime));
    let mut emitter = Emitter {
        checked,
        report,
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
    let Emitter { runtime, outline, prelude, subjects_read, .. } = emitter;

    let parameters = (0..MAX_SUBJECTS).map(|index| local("subject", index));
    let types = (0..MAX_SUBJECTS).map(|index| match checked.subjects.get(index) {
        Some(subject) => subject.ty.clone(),
        None if index == 0 => code!(()),
        None => code!(#runtime::Nobody),
    });
    let reads =
        checked.subjects.iter().enumerate().filter(|(index, _)| subjects_read[*index]).map(|(index, subject)| {
            let [value, fields, mut parameter] = ["facts", "fields", "subject"].map(|name| local(name, index));
            parameter.set_span(Span::mixed_site().located_at(subject.place.last));
            code!(at subject.place.last => let #value = cx.read(#parameter); let #fields = cx.fields(&#value);)
        });
    let constructor = match &header.output {
        Some(output) => code!(#runtime::formula::<#output, #(#types),*>),
        None => code!(#runtime::rule::<#(#types),*>),
    };
    // An error has a type that fits anywhere, so what is built on a mistake raises no second error.
    let errors = report.compile_errors();
    let (text, fields, outline) = (print::program(&checked.program), &checked.fields, outline.encode());
    code!({
        use #home::__private as #runtime;
        #constructor(#text, &[#(#fields),*], #outline, |cx, #(#parameters),*| {
            #watch
            cx.run(#[inline(always)] |cx| {
                #(let mistake = #errors;)*
                #(#reads)*
                #prelude
                #definitions
                #result
            })
        })
    })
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
            let operands = operator::spanning(result.place, &[value, code!(#runtime::PhantomData::<#output>)]);
            let give = emitter.method("give", result.place);
            code!(at result.place.first => #give(cx, #node, #operands))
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
            Node::Variant(rust) => {
                let variant = &rust.tokens;
                code!(at expr.place.first => cx.read(&#variant))
            }
            Node::Splice(rust) => self.splice(expr, rust),
            Node::Path(path) => self.path(expr, path),
            Node::Reference { definition, .. } => self.reference(*definition),
            Node::Junction(connective, parts) => self.junction(*connective, parts),
            Node::Not(inner) => self.not(inner),
            Node::If(parts) => self.conditional(expr, parts),
            Node::Fallback(parts) => self.fallback(expr, parts),
            Node::Arithmetic(first, rest) => self.arithmetic(first, rest),
            Node::Negate(inner) => self.operation(expr, |emitter, node| emitter.unary(operator::NEGATE, node, inner)),
            Node::Units(count, _, length) => self.units(expr, count, *length),
            Node::Call(function, arguments) => self.call(expr, function, arguments),
            Node::Test(test) => self.test(expr, test),
            Node::Quantified(quantifier, parts) => self.quantified(expr, *quantifier, parts),
            Node::Filter(parts) => self.filter(expr, parts),
        }
    }
}
