//! How operators group. Each row would fail, or not compile, if it grouped the other way.

use rule_runtime::Facts;

#[derive(Facts)]
struct Terms {
    two: i32,
    three: i32,
    yes: bool,
    no: bool,
    one: Option<i32>,
    gap: Option<i32>,
    list: [u8; 2],
}

const TERMS: Terms = Terms { two: 2, three: 3, yes: true, no: false, one: Some(1), gap: None, list: [4, 5] };

#[test]
fn conditions() {
    answers! { [<Terms>] on (&TERMS):
        (if yes then no else no or yes) => false,
        (if no then no else if no then no else yes) => true,
        (if if yes then no else yes then no else yes) => true,
        (yes or yes xor yes) => true,
        (yes xor yes or yes) => true,
        (yes xor yes and no) => true,
        (yes xor yes xor yes) => true,
        (yes or yes and no) => true,
        (no and no or yes) => true,
        (not no and no) => false,
        (not yes or yes) => true,
        (not two < three) => false,
        (not two in [2] or not gap is null) => false,
        (!yes == no) => true,
        (!yes or yes) => true,
        ((two < three) == yes) => true,
        (two between 1 and 3 and no) => false,
        (two between three - 2 and three + 1 or no) => true,
        (two is greater than 5 or three is less than or equal to 3) => true,
        (three in two..two * 2 and yes) => true,
        (two<-three or two>-three) => true,
    }
}

#[test]
fn values() {
    values! { [<Terms>] on (&TERMS):
        (i32, two + three * 4) => 14,
        (i32, (two + three) * 4) => 20,
        (i32, 10 - three - two) => 5,
        (i32, 10 - (three - two)) => 9,
        (i32, 10 - three + two) => 9,
        (i32, 36 / three / two) => 6,
        (i32, 36 / three * two) => 24,
        (i32, two * 7 % 4) => 2,
        (i32, two + 7 % 4) => 5,
        (i32, two plus three times 4 minus 6 divided by two) => 11,
        (i32, two * three ^ two) => 18,
        (i32, two ^ two ^ three) => 256,
        (i32, -three ^ two) => -9,
        (i32, -3 ^ 2) => -9,
        (i32, (-three) ^ two) => 9,
        (f64, two ^ -two) => 0.25,
        (i32, two - -three) => 5,
        (i32, - -two) => 2,
        (i32, one ?? 5 + 10) => 1,
        (i32, 10 + gap ?? 5) => 5,
        (i32, gap ?? gap ?? three) => 3,
        (i32, if no then 1 else two + three) => 5,
        (i32, (if yes then 1 else two) + three) => 4,
        (i32, the sum of list + 1) => 10,
        (i32, the length of list * three) => 6,
        (i32, 2026 - 1 - 31) => 1994,
    }
}
