//! Going through a list: `where`, quantifiers and `for`.

use std::collections::HashSet;
use std::ops::Range;

use super::cursor::{Context, Parser};
use super::scan::{ItemNames, at_for, item_names, outermost, tree_length};
use crate::diagnostic::Place;
use crate::input::{RESERVED, Token};
use crate::syntax::print;
use crate::syntax::spellings::Infix;
use crate::syntax::tree::{Each, Expr, Marking, Name, Node, Path, Quantifier, Root, Step};

impl Parser<'_> {
    /// `list where (condition)`, from after the `where`.
    pub fn filtered(&mut self, list: Expr, names: Option<ItemNames<'_>>, start: Place) -> Expr {
        if !self.at("(") {
            self.misspelt_where("the condition after `where` goes in parentheses");
            return self.mistake(start);
        }
        let body = self.parenthesized();
        let filter = Node::Filter(Box::new(named(list, body, names)));
        self.limit_height(filter.at(self.since(start)))
    }

    /// Notes that the last word and the condition after it should be `where (condition)`.
    fn misspelt_where(&mut self, reason: &str) {
        let (word, condition) = (self.position() - 1, self.rest_of_item());
        let text = format!("where ({})", self.respelled(condition.clone()));
        self.skip(condition.len());
        self.edit(word..self.position(), reason, text);
    }

    /// `item in list` or `item in list ?? other`, with any `where` filters, in which the item has that name too.
    pub fn named_items(&mut self, names: ItemNames<'_>) -> Expr {
        if names.position.is_some_and(|position| position.name() == names.item.name()) {
            return self
                .fail(names.item.place, "the item and its position have one name; write two, as in `(n, line)`");
        }
        if let Some(name) =
            names.position.into_iter().chain([names.item]).find(|name| name.is("it") || name.is_any(RESERVED))
        {
            let message = format!("`{name}` is a word of the language; give the item another name, such as `item`");
            return self.fail(name.place, message);
        }
        self.skip(names.length());
        let (start, mut alternatives) = (self.here(), Vec::new());
        while alternatives.is_empty() || self.eat_infix(Infix::Fallback) {
            let (first, here, operand) = (self.position(), self.here(), self.operand());
            alternatives.push(self.looked_up(operand, first, here));
        }
        let mut list = match <[Expr; 1]>::try_from(alternatives) {
            Ok([only]) => only,
            Err(alternatives) => self.limit_height(Node::Fallback(alternatives).at(self.since(start))),
        };
        for levels in 0.. {
            if !self.within_limit(levels) || !self.eat_infix(Infix::Where) {
                break;
            }
            list = self.filtered(list, Some(names), start);
        }
        list
    }

    pub fn quantified(&mut self, quantifier: Quantifier, word: &Token) -> Expr {
        self.skip(1);
        if item_names(self.rest()).is_none() {
            self.eat("of");
        }
        // In `any __lines__ in **Order**`, `in` joins a path.
        let name = item_names(self.rest()).filter(|names| !names.item.text.starts_with("__") && !names.item.is("the"));
        let (bracket, after) = self.rest().split_at(tree_length(self.rest()));
        if self.at("(")
            && name.is_none()
            && !bracket.iter().chain(after.first()).any(|token| token.is("where"))
            && !after.first().is_some_and(|next| next.is(".") || next.is("["))
        {
            let message = format!("`{word}` is not a function; write `{word} items where (condition)`");
            return self.fail(word.place, message);
        }

        let read = |parser: &mut Self| match name {
            Some(name) => parser.named_items(name),
            None => parser.postfix(),
        };
        let mut list = self.within(Context::Right, |parser| parser.nested(read));
        if self.at("satisfies (") {
            self.skip(1);
            list = self.filtered(list, name, word.place);
        }
        match list.node {
            Node::Filter(each) if each.item.is_some() == name.is_some() => {
                Node::Quantified(quantifier, each).at(self.since(word.place))
            }
            Node::Invalid(_) => list,
            _ if name.is_none() && self.test_operator().is_some_and(|(operator, _)| operator.is_test()) => {
                Node::Quantified(quantifier, Box::new(self.test_of_each(list))).at(self.since(word.place))
            }
            _ => {
                let item = match name {
                    Some(ItemNames { item, position: Some(position) }) => format!("({position}, {item}) in "),
                    Some(ItemNames { item, .. }) => format!("{item} in "),
                    None => String::new(),
                };
                let list_words = print::Style::Brief.at(print::Level::Atom, &list);
                let message = format!("`{word}` needs a condition: `{word} {item}{list_words} where (...)`");
                self.fail_with(self.since(word.place), message, Vec::from_iter(self.at_boundary().then_some(list)))
            }
        }
    }

    /// The `> 80` of `any scores > 80`. The item gets a name if the right side has paths, which are not its fields.
    fn test_of_each(&mut self, list: Expr) -> Each {
        let (first, place, Some((meaning, length))) = (self.position(), list.place, self.infix()) else {
            return Each { body: self.mistake(list.place), list, item: None, position: None };
        };
        self.skip(length);
        let mut body = self.nested(|parser| parser.rest_of_test(item_path("it", place), meaning, place));
        let mut paths = 0;
        body.walk(&mut |inner| paths += usize::from(matches!(inner.node, Node::Path(_))));
        let item = (paths > 1).then(|| self.unused_name(first..self.position()));
        if let (Some(item), Some(left)) = (&item, body.children_mut().first_mut()) {
            **left = item_path(item, place);
        }
        Each { list, body, item, position: None }
    }

    /// A name for an item, which neither `tokens` nor an enclosing method uses.
    pub fn unused_name(&self, tokens: Range<usize>) -> String {
        let enclosing = self.method_items.iter().map(|item| item.0.as_str());
        let words = self.all()[tokens].iter().map(Token::name).chain(enclosing);
        let taken: HashSet<_> = words.filter(|word| word.starts_with("item")).collect();
        let mut names = std::iter::once("item".to_owned()).chain((2..).map(|number| format!("item{number}")));
        names.find(|name| !taken.contains(name.as_str())).unwrap_or_default()
    }

    /// Whether the bracket that opens here holds `value for item in list`.
    pub fn holds_for(&self) -> bool {
        self.inner_for().is_some()
    }

    /// The position of the `for` in the bracket that opens here.
    fn inner_for(&self) -> Option<usize> {
        let inside = self.rest().get(1..tree_length(self.rest()))?;
        let mut indexes = outermost(inside).take_while(|&index| !inside[index].is(",")).skip(1);
        indexes.find(|&index| at_for(&inside[index..])).map(|index| self.position() + 1 + index)
    }

    /// Parses the bracket that opens here as `value for item in list`.
    pub fn mapped(&mut self) -> Expr {
        let (start, word) = (self.here(), self.inner_for());
        self.skip(1);
        let mut mapped = self.nested(|parser| parser.value_for_each(word));
        if !self.close() {
            mapped.node = Node::Invalid(Vec::new());
        }
        mapped.node.at(self.since(start))
    }

    /// Reports the `for` at `word`, which has been read as a name because a value was due.
    pub fn for_without_value(&mut self, word: usize) -> Expr {
        let message = "`for` needs a whole value before it, as in `sum(line.price for line in lines)`";
        self.fail(self.all()[word].place, message)
    }

    /// Parses `value for item in list`. `word` is the position of the `for`.
    fn value_for_each(&mut self, word: Option<usize>) -> Expr {
        let (errors, body) = (self.report.count(), self.expression());
        let Some(names) = at_for(self.rest()).then(|| item_names(&self.rest()[1..])).flatten() else {
            if let Some(word) = word.filter(|word| *word < self.position() && self.report.count() == errors) {
                return self.for_without_value(word);
            }
            // The names in the value may be the item's, so they cannot be checked.
            return self.mistake(body.place);
        };
        self.skip(1);
        let list = self.named_items(names);
        if self.eat("if") {
            self.misspelt_where("the items of a `for` are chosen with `where`");
        }
        let place = self.since(body.place);
        Node::Mapped(Box::new(named(list, body, Some(names)))).at(place)
    }
}

/// A loop whose item has these `names`.
pub fn named(list: Expr, body: Expr, names: Option<ItemNames<'_>>) -> Each {
    let [item, position] = [names.map(|names| names.item), names.and_then(|names| names.position)];
    Each {
        list,
        body,
        item: item.map(|name| name.name().to_owned()),
        position: position.map(|name| name.name().to_owned()),
    }
}

/// A path that is only the item called `name`.
pub fn item_path(name: &str, place: Place) -> Expr {
    let name = Step::Field(Name { text: name.into(), place });
    Node::Path(Path::new(Root::Name(Marking::Bare), vec![name])).at(place)
}
