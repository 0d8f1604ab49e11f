//! The wording of a rule's parts, which only traces and error messages read.
//!
//! A node table is one string that lists the nodes, parents first, because one literal costs rustc far less than an
//! array would. Compiled code refers to a node by its index.
//!
//! The last node belongs to no part. It holds the [names of the subjects](NodeInfo::subjects).
//!
//! A node starts with its role and its numbers, including the lengths of its texts, so `explain` need not search those.

/// Stands for the condition in the source of a sentence. The printer escapes it everywhere else.
pub const CONDITION_PLACEHOLDER: &str = "\0";

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Role {
    /// `and`.
    All = b'&',
    /// `or`.
    Any = b'|',
    /// `xor`.
    Xor = b'^',
    /// `not`.
    Not = b'!',
    /// A comparison, or a value used as a condition.
    Test = b'?',
    /// A test such as `==` or `in` between two values that are not literals. If either is redacted, both are.
    Match = b'=',
    /// A test or a quantifier that no step shows, as it runs for the items of a filter or a total.
    UnseenTest = b'u',
    /// `any`, `all` or `none` over a list.
    Quantifier = b'*',
    /// One item of a quantifier.
    Item = b'i',
    /// A sentence or computed value, or a reference to one.
    Named = b'n',
    /// An entry of `checks!`. Its `right` is its name.
    Check = b'c',
    /// A decision, one of its rows or a result. It is listed only if it is reached, and so are the steps in it.
    Reached = b'r',
    /// A path, which matters when it is null.
    Path = b'p',
    /// What only some data causes to be evaluated, and no step shows: a filter's condition, or the right of `??`.
    Lazy = b'l',
    /// Anything else that can fail.
    Operation = b'o',
}

/// One node of a node table.
#[derive(Clone, Copy, Debug)]
pub struct NodeInfo<'a> {
    /// What the node stands for.
    pub role: Role,
    /// How many of the following nodes are inside this one.
    pub descendants: usize,
    /// The node of the definition that a reference stands for, or of the outer item that holds an item's list.
    pub target: Option<usize>,
    /// The node as a reader would write it.
    pub text: &'a str,
    /// An operation's left operand, or a test's operator with `{}` where each value goes.
    pub left: &'a str,
    /// An operation's right operand. In a rule, also a condition's or definition's source, if `text` differs from it.
    pub right: &'a str,
}

impl<'a> NodeInfo<'a> {
    /// What a node that cannot be read counts as.
    pub const BLANK: Self = Self { role: Role::Operation, descendants: 0, target: None, text: "", left: "", right: "" };

    /// The names of the subjects, if this is the last node of its table.
    pub fn subjects(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split(',')
    }

    /// Appends this node to a node table.
    pub fn encode(&self, node_table: &mut String) {
        node_table.push(char::from(self.role as u8));
        let texts = [self.text, self.left, self.right];
        let numbers = [self.descendants, self.target.map_or(0, |target| target + 1)];
        for number in numbers.into_iter().chain(texts.map(str::len)) {
            node_table.extend((number > 0).then(|| number.to_string()));
            node_table.push(',');
        }
        node_table.extend(texts);
        node_table.push('\n');
    }

    /// The nodes of a node table.
    #[inline]
    pub fn decode(mut node_table: &'a str) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || Self::take(&mut node_table))
    }

    /// Reads the first node off `rest`.
    #[inline]
    fn take(rest: &mut &'a str) -> Option<Self> {
        use Role::*;
        let mut bytes = rest.bytes();
        let tag = bytes.next()?;
        let role = [
            Path, Test, Operation, All, Any, Xor, Not, Match, Quantifier, Item, Named, Lazy, Reached, Check, UnseenTest,
        ]
        .into_iter()
        .find(|role| *role as u8 == tag)?;
        let mut number = || {
            let digits = bytes.by_ref().take_while(u8::is_ascii_digit);
            digits.fold(0_usize, |number, digit| number.wrapping_mul(10).wrapping_add(usize::from(digit - b'0')))
        };
        let (descendants, target) = (number(), number().checked_sub(1));
        let lengths = (number(), number(), number());
        let (text, after) = rest.get(rest.len() - bytes.len()..)?.split_at_checked(lengths.0)?;
        let (left, after) = after.split_at_checked(lengths.1)?;
        let (right, after) = after.split_at_checked(lengths.2)?;
        *rest = after.strip_prefix('\n')?;
        Some(Self { role, descendants, target, text, left, right })
    }
}

/// A path that an inner program reads, as the outer program reads it: `Address.zip` becomes `Order.to.zip`.
///
/// `last` is the last node of the inner program, and `argument` gives the path that is passed for a subject. `None` if
/// that path is empty, as it is for a computed value.
pub fn rebased<'p>(path: &str, last: NodeInfo<'_>, argument: impl FnOnce(usize) -> Option<&'p str>) -> Option<String> {
    let (subject, rest) = path.split_at(path.find(['.', '[']).unwrap_or(path.len()));
    let start = argument(last.subjects().position(|name| name == subject)?)?;
    (!start.is_empty()).then(|| [start, rest].concat())
}

#[cfg(test)]
mod tests {
    use super::{NodeInfo, Role};

    #[test]
    fn any_text_is_read_back() {
        let nodes = [
            NodeInfo { role: Role::All, descendants: 120, target: Some(0), text: "1,2,\n", left: "", right: "é" },
            NodeInfo::BLANK,
            NodeInfo { role: Role::Lazy, descendants: 0, target: Some(9), text: "", left: "7", right: "\n&" },
        ];
        let mut node_table = String::new();
        nodes.iter().for_each(|node| node.encode(&mut node_table));
        assert_eq!(format!("{:?}", Vec::from_iter(NodeInfo::decode(&node_table))), format!("{nodes:?}"));
    }
}
