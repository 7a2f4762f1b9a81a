//! Lists and objects as graphql 17 lays them out: on one line if that fits, else one item to a line.

use super::super::tree::{Kind, Node};
use super::super::utf16::utf16_len;
use super::{MAX_LINE, Printer, print};

impl Printer<'_> {
    #[inline(never)]
    pub(super) fn wrapped_value(&mut self, node: Node<'_>) {
        match (node.kind(), room_after(node, MAX_LINE).is_some()) {
            (Kind::List, true) => self.joined("[", node.children(), ", ", "]"),
            (Kind::List, false) => self.on_own_lines("[", node.children(), "]"),
            (_, true) => self.joined("{ ", node.children(), ", ", " }"),
            (_, false) => self.on_own_lines("{", node.children(), "}"),
        }
    }
}

/// What is left of `room` once the value stands on one line. Measuring stops when none is left, whereas printing
/// to see whether it fits would double the work at each level.
fn room_after(node: Node<'_>, room: usize) -> Option<usize> {
    let marks = match node.kind() {
        Kind::List => "[]",
        Kind::ObjectValue => "{  }",
        Kind::ObjectField | Kind::Variable => {
            let mark = if node.kind() == Kind::Variable { "$" } else { ": " };
            return node
                .children()
                .try_fold(room.checked_sub(mark.len())?, |room, child| room_after(child, room));
        }
        // No UTF-16 unit takes more than three bytes.
        kind if kind.has_text() && node.text().len() > 3 * room => return None,
        _ => return room.checked_sub(utf16_len(&print(node))),
    };
    node.children().enumerate().try_fold(room.checked_sub(marks.len())?, |room, (position, child)| {
        room_after(child, room.checked_sub(if position == 0 { 0 } else { ", ".len() })?)
    })
}
