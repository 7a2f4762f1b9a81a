//! `cargo bench`: our parser beside graphql-parser.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use graphql_import_native::syntax::{ParseOptions, parse};

fn compare<T>(criterion: &mut Criterion, name: &str, text: &'static str, peer: fn(&'static str) -> T) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("ours", |bencher| {
        bencher.iter(|| parse(black_box(text).to_owned(), ParseOptions::default()))
    });
    group.bench_function("graphql-parser", |bencher| bencher.iter(|| peer(black_box(text))));
    group.finish();
}

fn parsers(criterion: &mut Criterion) {
    let query = include_str!("../examples/operations/screens/order.graphql");
    let schema = include_str!("../examples/schema/generated/database.graphql").repeat(1000).leak();
    compare(criterion, "query", query, |text| graphql_parser::parse_query::<&str>(text).unwrap());
    compare(criterion, "schema", schema, |text| graphql_parser::parse_schema::<&str>(text).unwrap());
}

criterion_group!(benches, parsers);
criterion_main!(benches);
