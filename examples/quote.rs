//! Prices motor insurance from a score card, a rate table and limits that are known only at run time.
//!
//! Prints the premium, the underwriter's answer, and one trace of the premium from the total down to each cell.

use chrono::NaiveDate;
use rule_runtime::{Decision, Facts, Formula, decision, formula};

#[derive(Facts, Debug)]
struct Cents(i64);

#[derive(Facts)]
struct Driver {
    born: NaiveDate,
    claims: u8,
    student: bool,
}

#[derive(Facts)]
enum Kind {
    Liability,
    Collision,
    Glass,
}

#[derive(Facts)]
struct Cover {
    kind: Kind,
    excess: Cents,
}

#[derive(Facts)]
struct Quote {
    driver: Driver,
    covers: Vec<Cover>,
}

/// What a service would read from its configuration.
#[derive(Facts)]
struct Limits {
    least_premium: Cents,
    low_excess: Cents,
    most_points: i32,
}

#[derive(Facts)]
struct Rate {
    base: Cents,
    plan: &'static str,
}

enum Answer {
    Accept,
    Refer { points: i32 },
}

const POINTS: Decision<Vec<i32>, Driver> = decision! { #[collect] <Driver> -> Vec<i32>,
    years := age(born).
    | # name     | @years | claims | student | ->            |
    | young      | < 25   | -      | -       | 40            |
    | student    | < 25   | -      | true    | -10           |
    | claim_free | -      | 0      | -       | -15           |
    | claims     | -      | > 0    | -       | (30 * claims) |
};

const RATE: Decision<Rate, Cover, Limits> = decision! { <Cover, Limits> -> Rate,
    | kind      | excess              | -> base | -> plan  |
    | liability | -                   | 21000   | basic    |
    | collision | < Limits.low_excess | 18000   | complete |
    | collision | -                   | 12500   | saver    |
    | glass     | -                   | 900     | basic    |
};

const PREMIUM: Formula<Cents, Quote, Limits> = formula! { <Quote, Limits> -> Cents,
    base := sum({RATE}(cover, Limits).base for cover in covers).
    points := sum({POINTS}(driver)).
    max(round(@base * (100 + @points) / 100), Limits.least_premium)
};

const ANSWER: Decision<Answer, Quote, Limits> = decision! { <Quote, Limits> -> Answer,
    points := sum({POINTS}(driver));
    when @points > Limits.most_points then Answer::Refer { points: @points };
    otherwise Answer::Accept;
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let limits = Limits { least_premium: Cents(15_000), low_excess: Cents(50_000), most_points: 50 };
    let cover = |kind, excess| Cover { kind, excess: Cents(excess) };
    let quote = Quote {
        driver: Driver { born: "2004-08-14".parse()?, claims: 1, student: true },
        covers: vec![cover(Kind::Liability, 0), cover(Kind::Collision, 75_000), cover(Kind::Glass, 0)],
    };
    // The inner tables use this clock too, so the quote can be priced again later with the same result.
    let day: chrono::DateTime<chrono::Utc> = "2027-03-01T09:00:00Z".parse()?;

    let Cents(premium) = PREMIUM.at(day).eval(&quote, &limits)?;
    println!("The premium is {}.{:02} a year.", premium / 100, premium % 100);
    match ANSWER.at(day).eval(&quote, &limits)? {
        Answer::Accept => println!("The quote is accepted."),
        Answer::Refer { points } => println!("With {points} points, an underwriter must see it."),
    }
    println!("\n{}", PREMIUM.at(day).explain(&quote, &limits));
    Ok(())
}
