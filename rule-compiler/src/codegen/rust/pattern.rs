//! Regular expressions.

use proc_macro2::TokenStream;
use rule_core::language::{KindId, Relation};

use super::{Emitter, NodeId};
use crate::codegen::name;
use crate::lower::{Expr, Node, Test};
use crate::syntax::tree::Case;

fn matching(ignores_case: bool, is_whole: bool) -> TokenStream {
    code!(__rule::Matching { ignores_case: #ignores_case, is_whole: #is_whole })
}

/// A reference to a pattern that is built once for the whole program.
fn written(source: &str, matching: &TokenStream) -> TokenStream {
    code!({
        static PATTERN: __rule::Pattern = __rule::Pattern::new(#source, #matching);
        &PATTERN
    })
}

impl Emitter<'_> {
    pub fn matches(&mut self, cx: &TokenStream, node: &NodeId, test: &Test) -> TokenStream {
        let [text, pattern] = test.operands.as_slice() else { return self.unfinished(&test.operands) };
        let matching = matching(test.case == Case::Ignored, test.relation == Relation::MatchesWhole);
        if let Node::Invalid(_) = pattern.node {
            return self.unfinished(&test.operands);
        }
        let text = self.required(KindId::Text, node, text);
        let (method, pattern) = match pattern.text() {
            Some(source) => (name(test.relation.row().method), written(source, &matching)),
            None => (name("matches_computed"), self.computed(node, pattern, &matching)),
        };
        code!(#cx.#method(#node, #text, #pattern))
    }

    /// A pattern as the argument of a function.
    pub fn pattern(&mut self, node: &NodeId, pattern: &Expr) -> TokenStream {
        let matching = matching(false, false);
        let Node::Text(source) = &pattern.node else { return self.computed(node, pattern, &matching) };
        let pattern = written(source, &matching);
        code!(cx.pattern(#node, #pattern))
    }

    /// A pattern that is known only at run time. It is built once for all the items that it is the same for.
    fn computed(&mut self, node: &NodeId, pattern: &Expr, matching: &TokenStream) -> TokenStream {
        let build = |emitter: &mut Self| {
            let source = emitter.required(KindId::Text, node, pattern);
            code!(cx.computed_pattern(#node, #source, #matching))
        };
        if self.is_invariant(pattern) { self.memoized(pattern, build) } else { build(self) }
    }
}
