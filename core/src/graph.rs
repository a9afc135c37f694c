//! Directed graphs over the nodes `0..n`, given as lists of successors. Nothing here recurses.

/// Numbers each node's strongly connected component.
pub(crate) fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&to| predecessors[to].push(from));
    }
    // Kosaraju: what reaches the node finished last, and is not yet placed, is that node's component.
    let mut component = vec![NONE; successors.len()];
    let mut stack = Vec::new();
    for root in finishing_order(successors).into_iter().rev() {
        stack.push(root);
        while let Some(node) = stack.pop() {
            if component[node] == NONE {
                component[node] = root;
                stack.extend(&predecessors[node]);
            }
        }
    }
    component
}

fn finishing_order(successors: &[Vec<usize>]) -> Vec<usize> {
    let (mut finished, mut seen) = (Vec::with_capacity(successors.len()), vec![false; successors.len()]);
    let mut path = Vec::new();
    for root in 0..successors.len() {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, successors[root].iter()));
        }
        while let Some((node, rest)) = path.last_mut() {
            if let Some(&next) = rest.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, successors[next].iter()));
            } else {
                finished.push(*node);
                path.pop();
            }
        }
    }
    finished
}

/// For each node, whether no edge enters its component from another.
pub(crate) fn in_source_component(successors: &[Vec<usize>]) -> Vec<bool> {
    let component = components(successors);
    let mut entered = vec![false; successors.len()];
    for (from, targets) in successors.iter().enumerate() {
        for &to in targets.iter().filter(|&&to| component[to] != component[from]) {
            entered[component[to]] = true;
        }
    }
    component.iter().map(|&root| !entered[root]).collect()
}
