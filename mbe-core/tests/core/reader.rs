//! What each ellipsis repeats.

use crate::toy::{Toy, rules};
use mbe_core::{Count, Node, Reach, Reader, Site};

/// Shows a repetition as `$(…)`, its separator, and `*` or `?`.
fn show(nodes: &[Node<Toy>]) -> String {
    let shown = nodes.iter().map(|node| match node {
        Node::Leaf(word) => word.to_string(),
        Node::Repeat(repeat) => {
            let separator = repeat.separator.as_ref().map_or("", |separator| separator.leaf);
            let count = if repeat.count == Count::AtMostOne { "?" } else { "*" };
            format!("$({}){separator}{count}", show(&repeat.body))
        }
        other => format!("[{}]", show(other.children())),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn reads(text: &str, expected: &str) {
    assert_eq!(show(&rules(text).unwrap()[0][0].pattern), expected);
}

#[test]
fn a_bare_ellipsis_repeats_one_term() {
    reads("A B ... C", "A $(B)* C");
    reads("A [B C ...] ...", "A $([B $(C)*])*");
    reads("A B + ...", "A $(B)+*");
    reads("A B ? C", "A $(B)? C");
    reads("A ... ...", "$($(A)*)*");
}

#[test]
fn groups_nest() {
    reads("A <B C> ...", "A $(B C)*");
    reads("<A <B C> ... D> ...", "$(A $(B C)* D)*");
    reads("<A <B C>?> + ...", "$(A $(B C)?)+*");
    reads("A <B>, ...", "A $(B),*");
}

#[test]
fn an_item_reaches_back_to_a_boundary_of_its_rank() {
    reads("A B, ...", "$(A B),*");
    reads("A, B C, ...", "A , $(B C),*");
    reads("A; B C, ...", "A ; $(B C),*");
    reads("A; B, C; ...", "A ; $(B , C);*");
    reads("A, ... B C, ...", "$(A),* $(B C),*");
    reads("A B, ...; ...", "$($(A B),*);*");
    reads("A <B C, ...> ...", "A $($(B C),*)*");
    reads("A [B, C] D, ...", "$(A [B , C] D),*");
}

#[test]
fn a_boundary_inside_a_repetition_is_forgotten() {
    reads("A <B, C> ... D, ...", "$(A $(B , C)* D),*");
    reads("A, B, C; ... D E F, ...", "$(A , B , C);* $(D E F),*");
}

#[test]
fn an_empty_item_flattens_the_repetition_before_it() {
    reads("A, B, ..., ...", "A , $($(B),*),*");
    reads("A; ...; ...", "$($(A);*);*");
}

fn add(reader: &mut Reader<Toy>, word: &'static str, start: usize) {
    reader.term(Node::Leaf(word), Site { start, end: start + 1 }).unwrap();
}

#[test]
fn a_nest_hides_its_boundaries_once_it_is_closed() {
    let mut reader = Reader::default();
    add(&mut reader, "A", 0);
    reader.open_nest();
    add(&mut reader, "B", 2);
    reader.boundary(0);
    add(&mut reader, "C", 4);
    let (nodes, starts) = reader.reached(Reach::Item(0)).unwrap();
    assert_eq!((show(nodes), starts), ("C".into(), &[4][..]));
    reader.close_nest();
    let (nodes, starts) = reader.reached(Reach::Item(0)).unwrap();
    assert_eq!((show(nodes), starts), ("A B C".into(), &[0, 2, 4][..]));
    reader.ellipsis(Reach::Item(0), None, Site::default()).unwrap();
    assert_eq!(show(&reader.finish().unwrap()), "$(A B C)*");
}

#[test]
fn nothing_is_reached_at_the_start_or_after_a_group() {
    let mut reader = Reader::default();
    assert!(reader.reached(Reach::Term).is_none());
    add(&mut reader, "A", 0);
    reader.open_group(Site::default()).unwrap();
    add(&mut reader, "B", 2);
    reader.close_group(Site::default()).unwrap();
    assert!(reader.reached(Reach::Term).is_none());
}

#[test]
fn the_site_of_a_repetition_covers_its_body_and_ellipsis() {
    for (text, expected) in
        [("A B ...", "B ..."), ("A <B C>?", "<B C>?"), ("A, B C, ...", "B C, ...")]
    {
        let sets = rules(text).unwrap();
        let Some(Node::Repeat(repeat)) = sets[0][0].pattern.last() else { panic!("{text}") };
        assert_eq!(&text[repeat.site.start..repeat.site.end], expected);
    }
}
