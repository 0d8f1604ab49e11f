//! A policy's sentences and named values, each evaluated at most once.

use proc_macro2::TokenStream;
use rule_core::node_table::{CONDITION_PLACEHOLDER, Role};

use super::{Emitter, local};
use crate::lower::Definition;
use crate::syntax::print::{self, Style};
use crate::syntax::tree::Head;

/// The type of a definition's closure holds those of the definitions that it uses, and the time to borrow-check it
/// grows with the cube of their number. So a definition at this depth hides its type.
const DEEPEST_TYPE: usize = 4;

impl Emitter<'_> {
    /// Emits the `wanted` definitions. This must come last, as it links every reference to its definition.
    pub fn definitions(&mut self, wanted: impl Fn(usize) -> bool) -> TokenStream {
        let (mut nodes, mut definitions) = (vec![None; self.program.order.len()], TokenStream::new());
        let mut depths = vec![0; nodes.len()];
        for index in self.program.order.iter().filter(|index| wanted(**index)) {
            let earlier_references = self.references.len();
            let node = *nodes[*index].insert(self.node_table.next_index());
            definitions.extend(self.definition(*index));
            let used = self.references[earlier_references..].iter().map(|(_, used)| depths[*used]);
            depths[*index] = (used.max().unwrap_or(0) + 1) % DEEPEST_TYPE;
            if depths[*index] == 0 {
                let name = local("definition", *index);
                definitions.extend(code!(let #name = cx.erased(&#name);));
            }
            if self.can_remain() {
                self.node_table.set_source(node, self.source(*index, node));
            }
        }
        for (node, definition) in &self.references {
            self.node_table.link(*node, nodes[*definition]);
        }
        definitions
    }

    /// A closure that evaluates a sentence or named value the first time that it is called.
    fn definition(&mut self, index: usize) -> TokenStream {
        let definition = &self.program.definitions[index];
        let (memo, name) = (local("memo", index), local("definition", index));
        let title = self.title(index);
        if let Head::Heading = definition.head {
            let once = self.node(Role::Named, title, |emitter, node| {
                let value = emitter.value(&definition.value);
                code!(#memo.once(cx, #node, #[inline(always)] |cx| cx.split(#[inline(always)] |cx| #value)))
            });
            return code!(let #memo = cx.memo(); let #name = cx.definition(|cx, _| #once););
        }
        let keep = self.node(Role::Named, title, |emitter, node| {
            let value = match definition.head {
                Head::Sentence { .. } | Head::Shorthand { .. } => emitter.condition(&definition.value),
                Head::Value(_) | Head::Heading => emitter.value(&definition.value),
            };
            code!(#memo.keep(cx, #node, #value);)
        });
        // Copying a definition into each of its uses could take exponential space.
        let (inline, method) = if self.program.uses[index] <= 1 {
            (code!(#[inline(always)]), code!(framed))
        } else {
            (code!(), code!(split))
        };
        code! {
            let #memo = cx.memo();
            let #name = cx.definition(#inline |cx, node| {
                if #memo.is_due(cx) { cx.#method(#[inline(always)] |cx| { #keep }); }
                #memo.recall(cx, node)
            });
        }
    }

    /// The source that `Trace::remaining` prints: a value in full, or a sentence with a placeholder for its condition.
    fn source(&self, index: usize, node: usize) -> String {
        let Definition { head, value, .. } = &self.program.definitions[index];
        match self.node_table.whole_text(node) {
            _ if head.is_sentence() => print::definition(head, CONDITION_PLACEHOLDER),
            Some(title) => format!("{title}."),
            None => print::definition(head, &Style::Source.print(value)),
        }
    }

    /// What a definition is called in a trace.
    fn title(&mut self, index: usize) -> String {
        let definition = &self.program.definitions[index];
        let title = self.titles.entry(index).or_insert_with(|| match &definition.head {
            Head::Value(name) => format!("{name} := {}", Style::Brief.print(&definition.value)),
            Head::Heading => Style::Brief.print(&definition.value),
            sentence => print::title(sentence),
        });
        title.clone()
    }

    pub fn reference(&mut self, index: usize) -> TokenStream {
        let name = local("definition", index);
        self.references.push((self.node_table.next_index(), index));
        let is_heading = matches!(self.program.definitions[index].head, Head::Heading);
        let (role, title) = (if is_heading { Role::Operation } else { Role::Named }, self.title(index));
        self.node(role, title, |_, node| code!(#name(cx, #node)))
    }
}
