//! The wording of a rule's parts, which only traces and error messages read.
//!
//! An outline is one string with a line for each node, parents first, because one literal costs
//! the compiler far less than a table would. Compiled code refers to a node by its line number.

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
    /// `any`, `all` or `none` over a list.
    Quantifier = b'*',
    /// One item of a quantifier.
    Item = b'i',
    /// A sentence or computed value, or a reference to one.
    Named = b'n',
    /// A path, which matters when it is null.
    Path = b'p',
    /// What only some data causes to be evaluated, and no step shows: a filter's condition, or the right of `??`.
    Lazy = b'l',
    /// Anything else that can fail.
    Operation = b'o',
}

/// One line of an outline. No text holds a tab or a line break.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// What the node stands for.
    pub role: Role,
    /// How many of the following lines are inside this one.
    pub descendants: usize,
    /// The line of the definition that a reference stands for, or of the item that an item's list lies in.
    pub target: Option<usize>,
    /// The node as a reader would write it.
    pub text: &'a str,
    /// An operation's left operand, or a test's operator with `{}` where each value goes.
    pub left: &'a str,
    /// An operation's right operand.
    pub right: &'a str,
}

impl<'a> Node<'a> {
    /// What a line that cannot be read counts as.
    pub const BLANK: Self = Self { role: Role::Operation, descendants: 0, target: None, text: "", left: "", right: "" };

    /// Appends this node's line.
    pub fn encode(&self, outline: &mut String) {
        outline.push(char::from(self.role as u8));
        outline.push_str(&self.descendants.to_string());
        outline.extend(self.target.map(|target| format!(",{target}")));
        for text in [self.text, self.left, self.right] {
            outline.push('\t');
            outline.push_str(text);
        }
        outline.push('\n');
    }

    /// Reads a line that [`Node::encode`] wrote.
    pub fn decode(line: &'a str) -> Option<Self> {
        use Role::*;
        let tag = *line.as_bytes().first()?;
        let role = [Path, Test, Operation, All, Any, Xor, Not, Quantifier, Item, Named, Lazy]
            .into_iter()
            .find(|role| *role as u8 == tag)?;
        let mut columns = line.get(1..)?.split(['\t']);
        let mut numbers = columns.next()?.split([',']);
        Some(Self {
            role,
            descendants: numbers.next()?.parse().ok()?,
            target: numbers.next().and_then(|target| target.parse().ok()),
            text: columns.next()?,
            left: columns.next()?,
            right: columns.next()?,
        })
    }
}
