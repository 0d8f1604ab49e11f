//! Sound rules that look like a mistake, or whose types a constant cannot name or describe.

use rule_runtime::fact::{Fact, Value, kind};
use rule_runtime::{Facts, Rule, rule};

#[derive(Facts)]
struct Node {
    size: u8,
    next: Option<Box<Self>>,
    children: Vec<Node>,
}

fn chain(length: u8) -> Node {
    Node { size: length, next: (length > 0).then(|| Box::new(chain(length - 1))), children: Vec::new() }
}

#[test]
fn a_path_may_be_of_any_length() {
    let deep = rule!(<Node> next.next.next.next.next.next.next.next.next.next.next.size == 1 and children is empty);
    assert_eq!(deep.eval(&chain(12)), Ok(true));
}

#[test]
fn a_subject_may_be_a_parameter_of_any_name() {
    #[allow(const_evaluatable_unchecked)]
    fn large<Subject: for<'a> Fact<'a, Kind = kind::record<Node>>>() -> Rule<Subject> {
        rule!(<Subject> size > 1)
    }
    fn ignoring<Context>() -> Rule<Node, Context> {
        rule!(<Node, Context> size > 1)
    }
    assert_eq!(large::<Box<Node>>().eval(&Box::new(chain(2))), Ok(true));
    assert_eq!(ignoring::<std::fs::Metadata>().to_string(), "size > 1");
}

#[test]
fn a_macro_may_declare_the_parameter() {
    macro_rules! large_over {
        ($parameter:ident) => {
            fn large<$parameter: for<'a> Fact<'a, Kind = kind::record<Node>>>() -> Rule<$parameter> {
                rule!(<$parameter> size > 1)
            }
        };
    }
    large_over!(P);
    assert_eq!(large::<Box<Node>>().eval(&Box::new(chain(2))), Ok(true));
}

#[test]
fn a_field_may_be_a_list_of_itself() {
    struct Nest(Vec<Nest>);
    impl<'a> Fact<'a> for Nest {
        type Kind = kind::list<&'a [Nest]>;

        fn read(&'a self) -> Value<'a, Self::Kind> {
            self.0.read()
        }
    }
    #[derive(Facts)]
    struct Tree(#[allow(dead_code)] Vec<Tree>);
    #[derive(Facts)]
    struct Wood {
        nest: Nest,
        tree: Tree,
    }
    let wood = Wood { nest: Nest(vec![Nest(Vec::new())]), tree: Tree(Vec::new()) };
    assert_eq!(rule!(<Wood> length(nest) == 1 and nest[0] is empty).eval(&wood), Ok(true));
}

#[test]
fn a_constant_may_be_spelt_like_a_variant() {
    #[derive(Facts)]
    enum Plan {
        Basic,
    }
    impl Plan {
        #[allow(non_upper_case_globals)]
        const Starter: Self = Self::Basic;
    }
    impl Drop for Plan {
        fn drop(&mut self) {}
    }
    #[derive(Facts)]
    struct Account {
        plan: Plan,
    }
    for rule in [rule!(<Account> plan is Plan::Starter), rule!(<Account> plan is Plan::Basic)] {
        assert_eq!(rule.eval(&Account { plan: Plan::Basic }), Ok(true));
    }
}

#[test]
fn a_field_may_be_named_like_another_languages_word() {
    #[derive(Facts)]
    struct Words {
        r#return: u8,
        when: u8,
        case: u8,
        select: u8,
        from: u8,
        r#for: u8,
        is: u8,
        of: u8,
        interval: u8,
        list: Vec<u8>,
        between: Vec<u8>,
    }
    let words = Words {
        r#return: 1,
        when: 1,
        case: 1,
        select: 2,
        from: 3,
        r#for: 1,
        is: 1,
        of: 4,
        interval: 1,
        list: vec![7],
        between: vec![1],
    };
    for rule in [
        rule!(<Words> return is 1 and when is between 0 and 2 and case in [1]),
        rule!(<Words> select * from is 6 and is in [1] and interval days == 1d),
        rule!(<Words> 10 % of + 1 == 3 and 2 * **Words**.of == 8),
        rule!(<Words> toString(1 + for not in [3]) == "true"),
        rule!(<Words> when in 0..if case == 1 then 2 else 0),
        rule!(<Words> list[if when in 1..2 then 0 else 1] == 7),
        rule!(<Words> if when is in between then case in between and of not in between else false),
        rule!(<Words> None of list where (it > 7)),
    ] {
        assert_eq!(rule.eval(&words), Ok(true), "{rule}");
    }
}

#[no_implicit_prelude]
mod without_prelude {
    #[derive(::rule_runtime::Facts)]
    pub struct Label {
        pub text: ::std::string::String,
    }

    impl Label {
        pub const SHORT: ::rule_runtime::Rule<Self> = ::rule_runtime::rule!(<Self> text == "a" and length(text) < 2);
    }
}

#[test]
fn a_rule_over_self_needs_no_prelude() {
    assert_eq!(without_prelude::Label::SHORT.eval(&without_prelude::Label { text: "a".into() }), Ok(true));
}
