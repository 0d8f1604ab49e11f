//! The code that makes the finding of a failed check: its values, its message and its fields.

use proc_macro2::TokenStream;
use rule_core::language::KindId;

use super::CheckEntry;
use super::reads::{Read, reads};
use crate::codegen::rust::literal::null;
use crate::codegen::rust::{Emitter, local};
use crate::lower::{Assertion, Expr};
use crate::syntax::print::Style;

impl<'c> Emitter<'c> {
    /// Unless `holds`, this statement builds a finding and runs `keep`. It does so too for a warning of `inner` checks.
    ///
    /// With a `list`, the finding is about that list, which has no items to check.
    pub(super) fn report(
        &mut self,
        entry: &mut CheckEntry<'_, 'c>,
        list: Option<&'c Expr>,
        has_inner: bool,
        keep: &TokenStream,
    ) -> TokenStream {
        let Some(assertion @ Assertion { name, condition, blamed, .. }) = entry.assertion else {
            return TokenStream::new();
        };
        let message = self.message(assertion, entry.loops);
        let mut reads_of = |expr| reads(entry.finder, expr, &entry.entered.scope, true);
        let (read, unchecked) = match list {
            None if !blamed.is_empty() => {
                // A path comes before the fields that its keys read.
                (blamed.iter().flat_map(|path| reads_of(path).into_iter().take(1)).collect(), self.never_read(blamed))
            }
            _ => (reads_of(list.unwrap_or(condition)), None),
        };
        let (fields, item_paths) = (self.list_fields(&read), &entry.entered.item_paths);
        let lists_read = Vec::from_iter(
            entry
                .entered
                .lists_read
                .iter()
                .filter(|statement| !statement.is_empty() && (list.is_some() || blamed.is_empty())),
        );
        // Two paths that are written differently can be equal once an item or a search has filled them in.
        let may_repeat =
            read.iter().any(|Read { origin, .. }| origin.is_searched()) || !lists_read.is_empty() || blamed.len() > 1;
        let without_repeats = may_repeat.then(|| code!(finding.drop_repeated_fields();));
        let (hide_items, warning) =
            (self.hide_matched_items(), assertion.is_warning.then(|| code!(finding.is_warning = true;)));
        let (node, or_warns) = (&entry.node, has_inner.then(|| code!(|| inner.has_any())));
        code!(if findings.wants(cx, &holds) #or_warns {
            let mut finding = findings.start(cx, #node, #name, &holds);
            #warning #hide_items #(#item_paths)* #message #(#lists_read)* #unchecked #fields #without_repeats #keep
        })
    }

    /// A closure that never runs, in which rustc checks the `paths` that the type check does not.
    fn never_read(&mut self, paths: &[Expr]) -> Option<TokenStream> {
        let paths = Vec::from_iter(paths.iter().filter(|path| !self.constraints.covers(path)));
        let values =
            paths.iter().map(|path| self.lazy(|emitter| emitter.hidden(|emitter| emitter.tested_for_null(path))));
        let values = Vec::from_iter(values);
        (!values.is_empty()).then(|| code!(let _ = || { #(let _ = #values;)* };))
    }

    /// Statements that work out the values of an entry with these `loops`, and write its message.
    fn message(&mut self, Assertion { condition, values, message, .. }: &Assertion, loops: usize) -> TokenStream {
        let mut code = TokenStream::new();
        for (index, (name, value)) in values.iter().enumerate() {
            let (text, value) = (local("_text", index), self.message_value(value, loops));
            code.extend(code!(let #text = finding.value(cx, #name, #value);));
        }
        let usual = || vec![(Style::Brief.print(condition), None)];
        for (words, value) in message.as_ref().map_or_else(usual, |message| message.parts.clone()) {
            code.extend((!words.is_empty()).then(|| code!(finding.write(#words);)));
            code.extend(value.map(|index| local("_text", index)).map(|text| code!(finding.write(&#text);)));
        }
        code
    }

    fn message_value(&mut self, value: &Expr, loops: usize) -> TokenStream {
        let available = self.loops.len();
        // A list that is missing has no item to show.
        if value.loops_needed(loops) > available {
            return null(KindId::Integer);
        }
        let shown = |emitter: &mut Self| {
            emitter.operation(value, |emitter, node| {
                let code = emitter.among_loops(available, loops, |emitter| emitter.value(value));
                let value = emitter.hidden_if_matched(value, code);
                code!(cx.placeholder(#value).printable(#node))
            })
        };
        self.lazy(|emitter| emitter.hidden(shown))
    }
}
