//! The data set that all measures use.

use fastrand::Rng;
use serde_json::{Map, Value, json};

const WORDS: [&str; 12] = [
    "amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heath", "islet", "juniper",
    "knoll", "larch",
];

/// Small nested records of strings, numbers, booleans and short lists, each under its own key.
pub fn records(count: usize) -> Value {
    let mut rng = Rng::with_seed(1);
    let records = (0..count).map(|index| (format!("record_{index}"), record(index, &mut rng)));
    Value::Object(records.collect::<Map<_, _>>())
}

/// The records of [`records`], as one list.
pub fn listed_records(count: usize) -> Value {
    let mut rng = Rng::with_seed(1);
    json!({ "records": (0..count).map(|index| record(index, &mut rng)).collect::<Vec<_>>() })
}

fn record(index: usize, rng: &mut Rng) -> Value {
    let mut word = || WORDS[rng.usize(..WORDS.len())];
    let (name, host, owner) =
        (format!("{} {}", word(), word()), format!("{}.example.org", word()), word());
    let tags = [word(), word(), word()];
    json!({
        "id": index,
        "name": name,
        "enabled": rng.bool(),
        "tags": tags,
        "weight": f64::from(rng.u32(1..10_000) * 2 + 1) / 8.0,
        "server": {
            "host": host,
            "ports": [rng.u16(1..), rng.u16(1..)],
        },
        "owner": owner,
    })
}
