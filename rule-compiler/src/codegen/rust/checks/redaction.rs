//! Keeps a failure from giving a redacted value away through the values around it.
//!
//! If `require name != secret` fails, `name` is the secret. If `when name == secret` picks an item, so is that item.

use std::collections::HashSet;

use proc_macro2::TokenStream;

use crate::codegen::rust::{Emitter, local};
use crate::lower::{Assertion, Expr, Node, Path, Program, Root, Step};

/// A value that an entry reads, whatever keys and indexes lead to it.
#[derive(PartialEq, Eq, Hash)]
enum Source {
    /// A subject and its fields, joined by dots.
    Path(String),
    /// The item of the loop at this level, as a whole.
    Item(usize),
}

/// The values that one entry matches with others. See [`crate::lower::Test::matches_values`].
#[derive(Default)]
pub struct Matched(HashSet<Source>);

/// Visits `expr` and all inside it, and each named value that it uses.
fn walk_with_definitions<'e>(program: &'e Program, expr: &'e Expr, mut visit: impl FnMut(&'e Expr)) {
    let (mut pending, mut visited) = (vec![expr], HashSet::new());
    while let Some(expr) = pending.pop() {
        visit(expr);
        pending.extend(expr.children());
        if let Node::Reference { definition, .. } = expr.node
            && visited.insert(definition)
        {
            pending.push(&program.definitions[definition].value);
        }
    }
}

fn sources(program: &Program, expr: &Expr) -> Vec<Source> {
    let mut found = Vec::new();
    walk_with_definitions(program, expr, |inner| {
        if let Node::Position { level, .. } = inner.node {
            found.push(Source::Item(level));
        }
        let Node::Path(Path { root, steps, origin, .. }) = &inner.node else { return };
        let fields = steps.iter().filter_map(|step| if let Step::Field(name) = step { Some(&name.text) } else { None });
        // Loops over lists that lie in no subject share the empty start, which can only hide more.
        let start = origin.as_deref().and_then(|origin| origin.split('[').next()).unwrap_or_default();
        found.push(Source::Path(fields.fold(start.to_owned(), |path, field| path + "." + field)));
        if let (Root::Item(level), []) = (root, steps.as_slice()) {
            found.push(Source::Item(*level));
        }
    });
    found
}

impl Matched {
    pub fn new(program: &Program, Assertion { when, condition, .. }: &Assertion) -> Self {
        let mut matched = HashSet::new();
        for part in when.iter().chain([condition]) {
            walk_with_definitions(program, part, |inner| {
                // An inner rule may match its arguments with each other.
                let is_applied = matches!(&inner.node, Node::Applied(_, arguments) if arguments.len() > 1);
                if is_applied || matches!(&inner.node, Node::Test(test) if test.matches_values()) {
                    matched.extend(sources(program, inner));
                }
            });
        }
        Self(matched)
    }
}

impl Emitter<'_> {
    /// Statements that hide the item of the loop at `level`, and its position, if `is_redacted`.
    fn hide_item(&self, level: usize, is_redacted: &TokenStream) -> TokenStream {
        let (place, position) =
            (local("place", level), self.loops[level].has_position.then(|| local("position", level)));
        let values = position.into_iter().chain([local("item", level)]);
        let values = values.map(|value| code!(let #value = cx.hidden_if(#is_redacted, &#value); let _ = &#value;));
        code!(#(#values)* let #place = #place.hidden_if(#is_redacted); let _ = #place;)
    }

    /// Statements that hide the items of the enclosing loops if `applies` depends on a redacted value.
    pub fn hide_selected_items(&self) -> Option<TokenStream> {
        let hidden = (0..self.loops.len()).map(|level| self.hide_item(level, &code!(selection.is_redacted())));
        (!self.loops.is_empty()).then(|| code!(selection.note(&applies); #(#hidden)*))
    }

    /// Statements that hide the items that this entry matches, if `holds` depends on a redacted value.
    pub fn hide_matched_items(&self) -> TokenStream {
        let levels = (0..self.loops.len()).filter(|level| self.matched.0.contains(&Source::Item(*level)));
        levels.map(|level| self.hide_item(level, &code!(cx.is_redacted(&holds)))).collect()
    }

    /// The code `value` of `expr`. If it reads what this entry matches, it is hidden whenever `holds` is redacted.
    pub fn hidden_if_matched(&self, expr: &Expr, value: TokenStream) -> TokenStream {
        let Matched(matched) = &self.matched;
        if matched.is_empty() || !sources(self.program, expr).iter().any(|source| matched.contains(source)) {
            return value;
        }
        code!(cx.hidden_if(cx.is_redacted(&holds), &#value))
    }
}
