//! What an editor gets instead of a rule's code: each name in the rule, as a plain Rust use of what it names.
//!
//! A field is then the struct's own, so it completes, shows its type and comment, and is renamed with the struct's.
//!
//! To complete, rust-analyzer expands the rule again with a marker at the cursor, and expects the same code up to
//! there. So the names come in their written order, and a half-typed rule has a stand-in for the name that it lacks.

use proc_macro2::TokenStream;

use super::name;
use super::rust::path::first_field;
use super::rust::type_check::TypeCheck;
use super::rust::{bindings, frame, local, struct_literal};
use crate::diagnostic::Report;
use crate::input::names::identifier;
use crate::lower::{Expr, Form, Node, Path, Program, Root, Step};

const MARKER: &str = "raCompletionMarker";

pub fn emit(program: &Program, watch: &TokenStream, report: &Report) -> TokenStream {
    let mut view = View { program, code: code!(let (value, item) = (subject0, subject0);), depth: 0 };
    for &index in &program.order {
        view.visit(&program.definitions[index].value);
        let name = local("definition", index);
        view.code.extend(code!(let #name = value;));
    }
    program.outside_definitions().into_iter().for_each(|expr| view.visit(expr));
    // A last `.` may have been taken for a full stop.
    view.step(&code!(clone()));
    let (names, errors) = (view.code, report.compile_errors());
    let more = match program.form {
        Form::Single { .. } => None,
        Form::Checks(_) => Some(code!(, &[])),
        Form::Decision(_) => Some(code!(, &__rule::Texts { joined: "", starts: &[] })),
    };
    frame(program, &TypeCheck::default(), &code!(#names #(#errors;)* #watch loop {}), &code!("", &[], "", 0 #more))
}

/// Writes statements that leave what the last expression reads in `value`, and the owner of bare names in `item`.
struct View<'c> {
    program: &'c Program,
    code: TokenStream,
    /// How many `where`s and `for`s enclose the expression.
    depth: usize,
}

impl View<'_> {
    fn visit(&mut self, expr: &Expr) {
        match &expr.node {
            // A rule in a string or a file has one span, so nothing in it can be pointed at.
            _ if expr.place.position.is_some() => {}
            Node::Path(path) => self.path(path),
            Node::Variant(rust) => {
                let variant = &rust.tokens;
                self.code.extend(code!(let _ = #variant;));
            }
            Node::Splice(rust) | Node::Applied(rust, _) => {
                let (names, tokens) = (bindings(&self.program.subjects, 0), &rust.tokens);
                self.code.extend(code!(let braces = { #names &{ #tokens } };));
                let arguments = expr.children().into_iter().map(|argument| self.nested(argument, self.depth));
                let arguments = Vec::from_iter(arguments);
                let shown = code!({
                    use __rule::NoResult as _;
                    __rule::InBraces(braces).shown()
                });
                self.code.extend(code!(#({ #arguments })* let value = #shown;));
            }
            Node::Built(constructor, values) => {
                let built = struct_literal(constructor, &vec![code!(loop {}); values.len()]);
                self.code.extend(code!(let _ = || #built;));
                values.iter().for_each(|value| self.visit(value));
            }
            Node::Reference { definition, .. } => {
                let name = local("definition", *definition);
                self.code.extend(code!(let value = #name;));
            }
            Node::Filter(each) | Node::Quantified(_, each) | Node::Mapped(each) => {
                self.visit(&each.list);
                let item = local("item", self.depth);
                let inside = self.nested(&each.body, self.depth + 1);
                let unnamed = each.item.is_none().then(|| code!(let item = value;));
                self.code.extend(code!({ let #item = value; #unnamed #inside }));
            }
            // A message is one token too.
            Node::Assertion(assertion) => {
                let declared = assertion.values[..assertion.declared].iter().map(|(_, value)| value);
                let parts = assertion.when.iter().chain([&assertion.condition]).chain(&assertion.blamed);
                parts.chain(declared).chain(&assertion.next).for_each(|part| self.visit(part));
            }
            Node::UserCall(function, arguments) => {
                let path = &function.path;
                self.code.extend(code!(let _ = #path;));
                arguments.iter().for_each(|argument| self.visit(argument));
            }
            Node::Invalid(parts) => {
                if parts.is_empty() {
                    self.code.extend(code!(let value = item;));
                }
                parts.iter().for_each(|part| self.visit(part));
                self.step(&code!(clone()));
            }
            _ => expr.children().into_iter().for_each(|child| self.visit(child)),
        }
    }

    /// The statements of `expr` alone.
    fn nested(&self, expr: &Expr, depth: usize) -> TokenStream {
        let mut view = Self { program: self.program, code: TokenStream::new(), depth };
        view.visit(expr);
        view.code
    }

    fn path(&mut self, path: &Path) {
        let root = match &path.root {
            Root::Subject(index) => local("subject", *index),
            Root::Value(value) => {
                self.visit(value);
                name("value")
            }
            Root::Item(level) => local("item", *level),
        };
        self.code.extend(code!(let value = #root;));
        let mut spellings = path.spellings.iter();
        for step in &path.steps {
            match step {
                Step::Field(name) if name.is_first() => {
                    spellings.next();
                    let table = first_field(name, &code!(__rule::browse(value)), &code!(table()));
                    self.code.extend(code!(let value = &#table._0;));
                }
                Step::Field(name) => {
                    let marked = spellings.next().filter(|written| written.contains(MARKER));
                    let marked = marked.and_then(|marked| identifier(marked, name.place.first));
                    let name = marked.or_else(|| identifier(&name.text, name.place.first));
                    self.step(&code!(#name));
                }
                Step::Index(key) => {
                    let inside = self.nested(key, self.depth);
                    self.code.extend(code!({ #inside }));
                }
            }
        }
    }

    fn step(&mut self, name: &TokenStream) {
        self.code.extend(code!(let fields = __rule::browse(value); let value = &fields.#name;));
    }
}
