//! Reads paths.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use rule_core::language::Requirement;
use rule_core::node_table::Role;

use super::application::FirstStep;
use super::typed::{constant_if_any, is_in_scope};
use super::{Anchor, Emitter, NodeId, chain, checked, local};
use crate::codegen::{Bound, name};
use crate::input::names::{field_hash, identifier};
use crate::input::type_spelling;
use crate::lower::{Expr, Node, Path, Root, Step};
use crate::syntax::print::Style;
use crate::syntax::tree::Name;

/// The local whose field is read.
#[derive(Clone, Copy)]
enum Owner {
    Subject(usize),
    Item(usize),
    /// The path so far.
    Value,
}

impl Owner {
    fn local(self) -> Ident {
        match self {
            Self::Subject(index) => local("facts", index),
            Self::Item(level) => local("item", level),
            Self::Value => name("value"),
        }
    }
}

struct PathRead<'r> {
    expr: &'r Expr,
    node: &'r NodeId,
    /// Its value, if it was read ahead.
    early: Option<TokenStream>,
    /// The index of its last step, if that is a field which is only tested for null.
    tested: Option<usize>,
}

/// `local`, with any error about it shown at `name`.
fn located(local: Ident, name: &Name) -> Ident {
    Ident::new(&local.to_string(), Span::mixed_site().located_at(name.place.last))
}

/// The identifier of a field in the table that `#[derive(Facts)]` declares.
pub fn entry(Name { text, place }: &Name) -> Option<Ident> {
    // With the span of a rule in a string, rustc would offer to replace the whole string with the right name.
    identifier(text, if place.position.is_some() { Span::call_site().located_at(place.first) } else { place.first })
}

/// A call of `method` on the runtime's `FirstField`, for the `.0` of a value that has this `table` of fields.
pub fn first_field(name: &Name, table: &TokenStream, method: &TokenStream) -> TokenStream {
    code!(at name.place.first => ({ use __rule::NoFirstField as _; __rule::FirstField(#table).#method }))
}

/// `field`, wrapped so that it can be tested for null even if rules cannot read its type.
pub fn presence(name: &Name, field: &TokenStream) -> TokenStream {
    code!(at name.place.first => {
        use __rule::{AnyField as _, AnyOption as _};
        __rule::Tested(#field).readable()
    })
}

impl Emitter<'_> {
    /// A path of fields, which is read although evaluation may not reach it.
    pub fn read_ahead(&mut self, path: &Expr) -> TokenStream {
        self.is_ahead = true;
        let value = self.value(path);
        self.is_ahead = false;
        value
    }

    /// The operand of `is null`, which may be an `Option` of a type that rules cannot read.
    pub fn tested_for_null(&mut self, expr: &Expr) -> TokenStream {
        let Node::Path(path) = &expr.node else { return self.value(expr) };
        self.path(expr, path, path.steps.len().checked_sub(1))
    }

    pub fn path(&mut self, expr: &Expr, path: &Path, tested: Option<usize>) -> TokenStream {
        let early = self.read_early.remove(&expr.id);
        let (role, text) = match path.in_full() {
            Some(full) => (Role::Path, full),
            None => (Role::Operation, Style::Brief.print(expr)),
        };
        self.node(role, text, |emitter, node| {
            let reading = PathRead { expr, node, early, tested };
            let owner = match path.root {
                Root::Subject(index) => {
                    emitter.subjects_read[index] = true;
                    Owner::Subject(index)
                }
                Root::Item(level) => Owner::Item(level),
                Root::Value(_) => Owner::Value,
            };
            let (first, rest) = match (&path.root, path.steps.as_slice(), owner.local()) {
                (Root::Value(value), [Step::Field(name), rest @ ..], _) if !name.is_first() && tested != Some(0) => {
                    (emitter.field_of_value(&reading, value, name, path.key_at(0)), rest)
                }
                (Root::Value(value), steps, _) => (emitter.value(value), steps),
                (_, [Step::Field(name), rest @ ..], _) => match &path.constant {
                    Some(constant) => (emitter.field_or_constant(node, name, constant), rest),
                    None => (emitter.field(&reading, owner, 0, name, None), rest),
                },
                (_, steps, owner) => (code!(cx.path(#node, ::core::clone::Clone::clone(&#owner))), steps),
            };
            let steps = rest.iter().zip(path.steps.len() - rest.len()..).map(|(step, index)| match step {
                Step::Field(name) => emitter.field(&reading, Owner::Value, index, name, path.key_at(index)),
                Step::Index(key) => emitter.index(&reading, key, path.loops_needed(index, emitter.loops.len())),
            });
            chain(first, &steps.collect::<Vec<_>>())
        })
    }

    /// The first step of a path from a value. A program that runs for each item hands over only that field.
    fn field_of_value(&mut self, reading: &PathRead, owner: &Expr, name: &Name, key: Option<&str>) -> TokenStream {
        match &owner.node {
            Node::Applied(program, arguments) if self.repeats > 0 && !self.is_invariant(owner) => {
                let field = self.field_in_table(reading, Owner::Value, 0, name, key);
                self.applied(owner, program, arguments, Some(FirstStep { field, node: reading.node }))
            }
            _ => chain(self.value(owner), &[self.field(reading, Owner::Value, 0, name, key)]),
        }
    }

    /// Code for the runtime's `Field` of the step `.name`.
    fn field_in_table(
        &mut self,
        reading: &PathRead,
        owner: Owner,
        step: usize,
        name: &Name,
        key: Option<&str>,
    ) -> TokenStream {
        let Name { text, place } = name;
        let (entry, value) = (entry(name), located(owner.local(), name));
        let table = match (owner, key) {
            // A subject's table is fetched once, which spares rustc a generic call for each path.
            (Owner::Subject(index), _) => located(local("fields", index), name).into_token_stream(),
            (_, Some(key)) => {
                let keys = self.key_tables.holding(text, key);
                code!(at place.first => cx.fields_or(&#value, #keys))
            }
            _ => code!(at place.first => #value.fields()),
        };
        let table = if name.is_first() { first_field(name, &table, &code!(table())) } else { table };
        let mut field = code!(at place.first => #table.#entry);
        if reading.tested == Some(step) {
            field = presence(name, &field);
        }
        if !self.constraints.covers(reading.expr) && key.is_none() && !name.is_first() {
            let checked = checked(Bound::HasField, *place, &[code!(cx.null_like(&#value)), field]);
            field = code!(#checked.1);
        }
        field
    }

    /// The step `.name`. `key` is the name as it was written, if it may be the key of a map.
    fn field(&mut self, reading: &PathRead, owner: Owner, step: usize, name: &Name, key: Option<&str>) -> TokenStream {
        let (field, value) = (self.field_in_table(reading, owner, step, name, key), located(owner.local(), name));
        let (place, node) = (name.place, reading.node);
        let folded = (key.is_some() && self.program.options.ignore_case).then(|| code!(.ignoring_case()));
        match &reading.early {
            Some(early) => code!(at place.first => cx.field_reached((#node, #early), &#value, #field, store)),
            None if self.is_ahead => code!(at place.first => cx.field_ahead(#node, &#value, #field, store)),
            None => code!(at place.first => #value.field(cx #folded, #node, #field, store)),
        }
    }

    /// The field `name` of the first subject if it has one, and else `constant`.
    fn field_or_constant(&self, node: &NodeId, name: &Name, constant: &Ident) -> TokenStream {
        let (field, hash, subject) = (entry(name), field_hash(&name.text), &self.program.subjects[0].ty);
        let (facts, fields, reference) = (local("facts", 0), local("fields", 0), constant_if_any(constant));
        let has_field = |ty: &TokenStream| {
            let shape = code!(__rule::shape(__rule::Probe::<#ty, ((),)>::BY_KIND));
            code!({ use __rule::Unread as _; #shape.has_field(#hash) })
        };
        // The fields of `Self` or a generic subject are known too late to choose, so a name that is both is refused.
        let (takes_field, not_both) = match type_spelling::subject(subject) {
            Some(ty) => (has_field(&ty), None),
            None => {
                let message = format!(
                    "`{constant}` is both a field and a constant; for the field write `{{{}}}`, \
                     and for the constant `{{ {{{constant}}} }}`",
                    name.text
                );
                let (has_field, is_in_scope) = (has_field(subject), is_in_scope(constant));
                let refusal = quote_spanned!(name.place.first=> ::core::panic!("{}", #message));
                (code!(false), Some(code!(const { if #has_field && #is_in_scope { #refusal } };)))
            }
        };
        let allow = type_spelling::looks_like_parameter(subject).then(|| code!(#[allow(const_evaluatable_unchecked)]));
        code!(at name.place.first => {
            #not_both
            struct Constants<T> { #field: T }
            let constant = #reference;
            let constants = Constants { #field: cx.constant(constant) };
            #allow
            let table = cx.field_or_constant((#fields, [(); (#takes_field) as __rule::usize]), (constant, &constants));
            #facts.field(cx, #node, table.#field, store)
        })
    }

    /// The step `[key]`. The path before it needs the items of `loops_needed` loops.
    fn index(&mut self, reading: &PathRead<'_>, key: &Expr, loops_needed: usize) -> TokenStream {
        let value = code!(value);
        let key = self.beside(key, Some(Anchor::new(&value)).filter(|_| matches!(key.node, Node::Text(_))));
        let folded = self.program.options.ignore_case.then(|| code!(.ignoring_case()));
        let (node, site) = (reading.node, self.site(reading.expr));
        let (method, node) = if folded.is_some() && loops_needed < self.repeats {
            let alike = self.slot(loops_needed, &code!(cx.folded_keys()));
            (code!(index_again), code!((#node, &#alike)))
        } else {
            (code!(index), code!(#node))
        };
        let operands = self.checked(Requirement::Index, &site, &[value, code!(key)]);
        code!({ let key = #key; cx #folded.#method(#node, #operands) })
    }
}
