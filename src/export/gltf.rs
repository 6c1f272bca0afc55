//! The load as binary glTF: a named node for each piece, and the loading as one animation.

use std::collections::{BTreeMap, HashMap};

use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use crate::model::{Colour, Flat, Plan, X, Y, Z};
use crate::stage::{Form, Moment, Piece, Stage, sides_y_up, y_up};

const SECONDS: f64 = 10.0;
/// Each piece takes a kilobyte to animate, so a larger load stands still.
const MAX_ANIMATED: usize = 100_000;
const KEYS: usize = 12;
const SPOKES: usize = 32;
const FLOAT: u32 = 5126;
const VERTEX_DATA: u32 = 34962;

pub fn to_glb(plan: &Plan) -> Vec<u8> {
    let stage = Stage::of(&[plan]);
    let mut file = File::default();
    let mut nodes = List::default();
    let mut children = vec![Vec::new(); stage.bays.len()];
    for piece in &stage.pieces {
        let item = plan.item(piece.item);
        let mesh = file.mesh(plan, piece.form, item.colour);
        if stage.pieces.len() <= MAX_ANIMATED {
            file.animate(&stage, piece, nodes.len());
        }
        children[piece.bay].push(nodes.len());
        let (translation, scale) = (y_up(piece.centre), sides_y_up(piece.size));
        nodes.push(json!({"name": item.name, "mesh": mesh, "translation": translation, "scale": scale, "extras": {"step": piece.step + 1}}));
    }
    let mut roots = Vec::new();
    for (bay, children) in stage.bays.iter().zip(children) {
        let name = plan.space_of(bay).map_or("Container", |space| &space.name);
        let scale = [1.0 / stage.units_a_metre; 3];
        roots.push(nodes.len());
        nodes.push(without_empty_lists(
            json!({"name": name, "scale": scale, "children": children}),
        ));
    }
    let scene = without_empty_lists(json!({"name": plan.scene.title, "nodes": roots}));
    let mut document = BTreeMap::from([
        (
            "asset",
            text(&json!({"version": "2.0", "generator": "loadbay"})),
        ),
        ("scene", text(&0)),
        ("scenes", text(&[scene])),
    ]);
    if file.channels.len() > 0 {
        let parts = [
            ("name", text(&"Loading")),
            ("channels", text(&file.channels.0)),
            ("samplers", text(&file.samplers.0)),
        ];
        document.insert("animations", text(&[BTreeMap::from(parts)]));
    }
    document.extend(
        (!file.data.is_empty())
            .then(|| ("buffers", text(&[json!({"byteLength": file.data.len()})]))),
    );
    let lists = [
        ("nodes", nodes),
        ("meshes", file.meshes),
        ("materials", file.materials),
        ("accessors", file.accessors),
        ("bufferViews", file.views),
    ];
    document.extend(
        lists
            .into_iter()
            .filter(|(_, list)| list.len() > 0)
            .map(|(name, list)| (name, text(&list.0))),
    );
    container(text(&document).get().into(), &file.data)
}

fn text(value: &impl serde::Serialize) -> Box<RawValue> {
    to_raw_value(value).expect("writing to memory succeeds")
}

/// Its entries are kept as text, which takes a tenth of the memory.
#[derive(Default)]
struct List(Vec<Box<RawValue>>);

impl List {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn push(&mut self, entry: Value) {
        self.0.push(text(&entry));
    }
}

fn without_empty_lists(mut object: Value) -> Value {
    object.as_object_mut().into_iter().for_each(|fields| {
        fields.retain(|_, value| value.as_array().is_none_or(|list| !list.is_empty()))
    });
    object
}

fn container(mut document: Vec<u8>, data: &[u8]) -> Vec<u8> {
    document.resize(document.len().next_multiple_of(4), b' ');
    let chunk = |kind: &[u8], bytes: &[u8]| {
        if bytes.is_empty() {
            Vec::new()
        } else {
            [&(bytes.len() as u32).to_le_bytes(), kind, bytes].concat()
        }
    };
    let body = [chunk(b"JSON", &document), chunk(b"BIN\0", data)].concat();
    [
        &b"glTF"[..],
        &2u32.to_le_bytes(),
        &(12 + body.len() as u32).to_le_bytes(),
        &body,
    ]
    .concat()
}

#[derive(Default)]
struct File {
    data: Vec<u8>,
    views: List,
    accessors: List,
    meshes: List,
    materials: List,
    channels: List,
    samplers: List,
    shapes: HashMap<Form, usize>,
    painted: HashMap<(Form, Colour), usize>,
}

impl File {
    fn accessor<const N: usize>(&mut self, values: &[[f32; N]], target: Option<u32>) -> usize {
        let mut view =
            json!({"buffer": 0, "byteOffset": self.data.len(), "byteLength": values.len() * N * 4});
        target
            .into_iter()
            .for_each(|target| view["target"] = target.into());
        self.data.extend(
            values
                .as_flattened()
                .iter()
                .flat_map(|value| value.to_le_bytes()),
        );
        let bound = |pick: fn(f32, f32) -> f32| {
            (0..N)
                .map(|part| values.iter().map(|value| value[part]).reduce(pick))
                .collect::<Vec<_>>()
        };
        let (kind, min, max) = (
            if N == 1 { "SCALAR" } else { "VEC3" },
            bound(f32::min),
            bound(f32::max),
        );
        self.accessors.push(json!({"bufferView": self.views.len(), "componentType": FLOAT, "count": values.len(), "type": kind, "min": min, "max": max}));
        self.views.push(view);
        self.accessors.len() - 1
    }

    fn mesh(&mut self, plan: &Plan, form: Form, colour: Colour) -> usize {
        if let Some(&mesh) = self.painted.get(&(form, colour)) {
            return mesh;
        }
        let positions = self
            .shapes
            .get(&form)
            .copied()
            .unwrap_or_else(|| self.accessor(&triangles(plan, form), Some(VERTEX_DATA)));
        let [red, green, blue] = colour
            .0
            .map(|channel| (f32::from(channel) / 255.0).powf(2.2));
        self.meshes
            .push(json!({"primitives": [{"attributes": {"POSITION": positions}, "material": self.materials.len()}]}));
        self.materials.push(json!({"pbrMetallicRoughness": {"baseColorFactor": [red, green, blue, 1.0], "metallicFactor": 0, "roughnessFactor": 0.85}}));
        self.shapes.insert(form, positions);
        self.painted.insert((form, colour), self.meshes.len() - 1);
        self.meshes.len() - 1
    }

    fn animate(&mut self, stage: &Stage, piece: &Piece, node: usize) {
        let stream = (stage.steps as f64 / SECONDS).max(1.0);
        let (from, to) = (stage.departure(piece, stream), piece.step as f64 + 1.0);
        let positions = (0..=KEYS).map(|key| from + (to - from) * key as f64 / KEYS as f64);
        let mut keys: Vec<_> = positions
            .map(|position| {
                (
                    [(position / stream) as f32],
                    stage.pose(piece, Moment { position, stream }),
                )
            })
            .collect();
        keys.dedup_by(|later, earlier| {
            let is_too_soon = later.0 <= earlier.0;
            earlier.1 = if is_too_soon { later.1 } else { earlier.1 };
            is_too_soon
        });
        let entrance = keys
            .iter()
            .find_map(|key| key.1)
            .map_or(piece.centre, |pose| pose.centre);
        let input = self.accessor(&keys.iter().map(|key| key.0).collect::<Vec<_>>(), None);
        let translations = keys
            .iter()
            .map(|key| y_up(key.1.map_or(entrance, |pose| pose.centre)))
            .collect::<Vec<_>>();
        let scales = keys
            .iter()
            .map(|key| {
                sides_y_up(piece.size).map(|side| side * key.1.map_or(0.0, |pose| pose.scale))
            })
            .collect();
        for (path, values) in [("translation", translations), ("scale", scales)] {
            let output = self.accessor(&values, None);
            self.channels.push(
                json!({"sampler": self.samplers.len(), "target": {"node": node, "path": path}}),
            );
            self.samplers
                .push(json!({"input": input, "output": output}));
        }
    }
}

/// The form within the unit cube round the origin. With no normals given, viewers shade it flat.
fn triangles(plan: &Plan, form: Form) -> Vec<[f32; 3]> {
    let square = |[left, bottom]: [f32; 2], [right, top]: [f32; 2]| {
        vec![[left, bottom], [right, bottom], [right, top], [left, top]]
    };
    let outlines = match (form, plan.as_flat()) {
        (Form::Figure(item), Some(Flat::Strip(strip, _))) => {
            let share = |point: [crate::model::Length; 2]| {
                [X, Y].map(|axis| {
                    (point[axis].as_f64() / strip.shape(item).size[axis].as_f64() - 0.5) as f32
                })
            };
            strip
                .shape(item)
                .parts()
                .map(|part| square(share(part.min), share(part.max)))
                .collect()
        }
        _ if form.is_round() => {
            let angles =
                (0..SPOKES).map(|spoke| std::f32::consts::TAU * spoke as f32 / SPOKES as f32);
            vec![
                angles
                    .map(|angle| [angle.cos() / 2.0, angle.sin() / 2.0])
                    .collect(),
            ]
        }
        _ => vec![square([-0.5; 2], [0.5; 2])],
    };
    let mut corners = Vec::new();
    for outline in outlines {
        let [low, high] = [-0.5, 0.5].map(|z| {
            move |[x, y]: [f32; 2]| {
                y_up(std::array::from_fn(|axis| {
                    if axis == Z { z } else { [x, y][axis] }
                }))
            }
        });
        for (index, &this) in outline.iter().enumerate() {
            let next = outline[(index + 1) % outline.len()];
            corners.extend([
                low(this),
                low(next),
                high(next),
                low(this),
                high(next),
                high(this),
            ]);
            if (1..outline.len() - 1).contains(&index) {
                corners.extend([
                    high(outline[0]),
                    high(this),
                    high(next),
                    low(outline[0]),
                    low(next),
                    low(this),
                ]);
            }
        }
    }
    corners
}
