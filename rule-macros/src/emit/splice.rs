//! Rust code inside a rule.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::operator::checked;
use super::outline::only;
use super::{Emitter, bindings, local};
use crate::ast::{Expr, MAX_SUBJECTS, Rust};
use rule_core::outline::Role;

impl Emitter<'_> {
    pub(super) fn splice(&mut self, expr: &Expr, rust: &Rust) -> TokenStream {
        if !self.has_first_subject {
            let constant = checked("Constant", expr.place, &[self.borrowed(expr, rust)]);
            return code!(cx.read(#constant));
        }
        self.operation(expr, |emitter, node| {
            // The steps of a spliced rule go on this line.
            emitter.outline.leaf(Role::Operation, only(String::new()));
            let (spliced, subjects) =
                (emitter.borrowed(expr, rust), (0..MAX_SUBJECTS).map(|index| local("subject", index)));
            let subjects = code!((#(#subjects),*));
            let checked = checked("UsableIn", expr.place, &[spliced, code!(cx.rule_over(#subjects))]);
            let node = emitter.with_findings(expr, node);
            code!(cx.splice(#node, (#checked.0, #subjects)))
        })
    }

    /// A reference to the value of `rust` that lasts as long as the evaluation.
    pub(super) fn borrowed(&mut self, expr: &Expr, rust: &Rust) -> TokenStream {
        let (names, tokens) = (bindings(&self.checked.subjects, usize::from(!self.has_first_subject)), &rust.tokens);
        if self.is_place(tokens) {
            return code!(at expr.place.first => { #names &(#tokens) });
        }
        let slot = self.slot(0, &code!(cx.slot()));
        code!(at expr.place.first => #slot.get_or_init(|| { #names #tokens }))
    }

    /// Whether `tokens` names a value that lives on its own, such as `order.name`, which cannot be moved.
    fn is_place(&self, tokens: &TokenStream) -> bool {
        let trees: Vec<_> = tokens
            .clone()
            .into_iter()
            .skip_while(|tree| matches!(tree, TokenTree::Punct(star) if star.as_char() == '*'))
            .collect();
        let in_subject = matches!(trees.first(), Some(TokenTree::Ident(first))
            if self.checked.subjects.iter().any(|subject| subject.binding.as_ref() == Some(first)));
        if let [TokenTree::Group(fragment)] = trees.as_slice()
            && fragment.delimiter() == Delimiter::None
        {
            return self.is_place(&fragment.stream());
        }
        let is_step = |tree: &TokenTree| match tree {
            TokenTree::Ident(word) => word != "as",
            TokenTree::Literal(_) => trees.len() > 1,
            TokenTree::Punct(mark) => matches!(mark.as_char(), '.' | ':'),
            // A constant that is indexed at run time is a temporary.
            TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket && in_subject,
        };
        trees.iter().all(is_step)
    }
}
