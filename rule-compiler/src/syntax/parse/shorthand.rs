//! The Policy DSL's short sentence: `label: if member.age >= 18 -> adult.`

use super::cursor::Parser;
use super::sentences::{at_arrow, starts_shorthand};
use crate::syntax::tree::{Expr, Head, Marking, Node, Path, Root, Step};

/// Makes the first name of each dotted path a selector, unless it may be an item's field.
pub fn mark_selectors(expr: &mut Expr) {
    match &mut expr.node {
        Node::Path(Path { root: Root::Name(marking @ Marking::Bare), steps, .. })
            if matches!(steps.get(1), Some(Step::Field(_))) =>
        {
            *marking = Marking::Selector;
        }
        Node::Filter(each) | Node::Quantified(_, each) if each.item.is_none() => return mark_selectors(&mut each.list),
        _ => {}
    }
    expr.children_mut().into_iter().for_each(mark_selectors);
}

impl Parser<'_> {
    /// Reads the head of the sentence that gets the number `index`, and leaves only its condition.
    pub fn shorthand(&mut self, index: usize) -> Option<Head> {
        let [condition @ .., _, _, outcome] = self.rest() else { return None };
        (at_arrow(&self.rest()[condition.len()..]) && outcome.is_word()).then_some(())?;
        let length = starts_shorthand(condition)?;
        let label = self.label(&condition[..length], index);
        let start = self.position() + if length == 0 { 1 } else { length + 2 };
        self.confine(start..self.position() + condition.len());
        Some(Head::Shorthand { label, outcome: outcome.text.clone() })
    }
}
