//! A glTF document as it is built: lists of JSON objects that refer to one another by index, and one
//! buffer with their numbers.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use super::animation::Keyframes;
use crate::model::Colour;
use crate::stage::mesh_builder::Vertex;
use crate::stage::y_up;

/// glTF's code for components that are 32-bit floats.
const FLOAT: u32 = 5126;
/// glTF's code for a buffer view that holds vertices.
const ARRAY_BUFFER: u32 = 34962;
/// glTF's colours are linear, and this power takes sRGB close to that.
const GAMMA: f32 = 2.2;
/// Nearly matt, like cardboard.
const ROUGHNESS: f64 = 0.85;
const SEEN_THROUGH_ALPHA: f32 = 0.15;

#[derive(Clone, Copy)]
pub enum Opacity {
    Solid,
    SeenThrough,
}

fn linear(colour: Colour) -> [f32; 3] {
    colour
        .0
        .map(|channel| (f32::from(channel) / f32::from(u8::MAX)).powf(GAMMA))
}

/// Each `add_` method gives the index by which to refer to what it added.
#[derive(Default)]
pub struct Document {
    buffer: Vec<u8>,
    buffer_views: List,
    accessors: List,
    meshes: List,
    materials: List,
    nodes: List,
    channels: List,
    samplers: List,
}

impl Document {
    /// Adds an accessor for the vertices of some triangles.
    pub fn add_vertices(&mut self, vertices: &[[f32; 3]]) -> usize {
        self.add_accessor(vertices, Some(ARRAY_BUFFER))
    }

    /// Adds a mesh in one colour, for vertices from [`Self::add_vertices`].
    pub fn add_mesh(&mut self, vertices: usize, colour: Colour) -> usize {
        let material = self.add_material(colour, Opacity::Solid);
        self.meshes.push(json!({
            "primitives": [{"attributes": {"POSITION": vertices}, "material": material}],
        }))
    }

    /// Adds a mesh of triangles whose corners each have a colour.
    pub fn add_painted_mesh(&mut self, vertices: &[Vertex], opacity: Opacity) -> usize {
        let positions: Vec<_> = vertices.iter().map(|vertex| y_up(vertex.point)).collect();
        let colours: Vec<_> = vertices
            .iter()
            .map(|vertex| linear(vertex.colour))
            .collect();
        let attributes = json!({"POSITION": self.add_vertices(&positions), "COLOR_0": self.add_vertices(&colours)});
        let material = self.add_material(Colour::WHITE, opacity);
        self.meshes
            .push(json!({"primitives": [{"attributes": attributes, "material": material}]}))
    }

    fn add_material(&mut self, colour: Colour, opacity: Opacity) -> usize {
        let [red, green, blue] = linear(colour);
        let (mode, alpha) = match opacity {
            Opacity::Solid => ("OPAQUE", 1.0),
            Opacity::SeenThrough => ("BLEND", SEEN_THROUGH_ALPHA),
        };
        self.materials.push(json!({
            "alphaMode": mode,
            "pbrMetallicRoughness": {
                "baseColorFactor": [red, green, blue, alpha],
                "metallicFactor": 0,
                "roughnessFactor": ROUGHNESS,
            },
        }))
    }

    /// Adds a node that stands still.
    pub fn add_fixture(&mut self, name: &str, mesh: usize, translation: [f32; 3]) -> usize {
        self.nodes
            .push(json!({"name": name, "mesh": mesh, "translation": translation}))
    }

    /// Adds the node of a piece in its place. `step` counts from 0, and is written counting from 1.
    pub fn add_piece(
        &mut self,
        name: &str,
        mesh: usize,
        translation: [f32; 3],
        scale: [f32; 3],
        step: usize,
    ) -> usize {
        self.nodes.push(json!({
            "name": name,
            "mesh": mesh,
            "translation": translation,
            "scale": scale,
            "extras": {"step": step + 1},
        }))
    }

    /// Adds a node that holds and scales other nodes.
    pub fn add_group(&mut self, name: &str, scale: f64, children: &[usize]) -> usize {
        let mut node = json!({"name": name, "scale": [scale, scale, scale]});
        set_unless_empty(&mut node, "children", children);
        self.nodes.push(node)
    }

    /// Makes a node move in the document's one animation.
    pub fn animate(&mut self, node: usize, keyframes: &Keyframes) {
        let times: Vec<_> = keyframes.times.iter().map(|&time| [time]).collect();
        let input = self.add_accessor(&times, None);
        let properties = [
            ("translation", &keyframes.translations),
            ("scale", &keyframes.scales),
        ];
        for (property, values) in properties {
            let output = self.add_accessor(values, None);
            let sampler = self
                .samplers
                .push(json!({"input": input, "output": output}));
            self.channels.push(json!({
                "sampler": sampler,
                "target": {"node": node, "path": property},
            }));
        }
    }

    /// Appends scalars (`N` = 1) or vectors (`N` = 3) to the buffer, and adds an accessor for them.
    fn add_accessor<const N: usize>(&mut self, values: &[[f32; N]], target: Option<u32>) -> usize {
        let mut view = json!({
            "buffer": 0,
            "byteOffset": self.buffer.len(),
            "byteLength": size_of_val(values),
        });
        if let Some(target) = target {
            view["target"] = target.into();
        }
        for number in values.as_flattened() {
            self.buffer.extend(number.to_le_bytes());
        }
        let view = self.buffer_views.push(view);
        self.accessors.push(json!({
            "bufferView": view,
            "componentType": FLOAT,
            "count": values.len(),
            "type": if N == 1 { "SCALAR" } else { "VEC3" },
            "min": reduce_components(values, f32::min),
            "max": reduce_components(values, f32::max),
        }))
    }

    /// The binary data that the JSON refers to.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer
    }

    /// The JSON, with one scene made of the nodes `roots`. glTF allows no empty list, so those are
    /// left out.
    pub fn to_json(&self, title: &str, roots: &[usize]) -> String {
        let mut scene = json!({"name": title});
        set_unless_empty(&mut scene, "nodes", roots);
        let asset = json!({"version": "2.0", "generator": "loadbay"});
        let mut fields = BTreeMap::from([
            ("asset", serialised(&asset)),
            ("scene", serialised(&0)),
            ("scenes", serialised(&[scene])),
        ]);
        if !self.channels.is_empty() {
            let animation = BTreeMap::from([
                ("name", serialised(&"Loading")),
                ("channels", serialised(&self.channels)),
                ("samplers", serialised(&self.samplers)),
            ]);
            fields.insert("animations", serialised(&[animation]));
        }
        if !self.buffer.is_empty() {
            let buffer = json!({"byteLength": self.buffer.len()});
            fields.insert("buffers", serialised(&[buffer]));
        }
        let lists = [
            ("nodes", &self.nodes),
            ("meshes", &self.meshes),
            ("materials", &self.materials),
            ("accessors", &self.accessors),
            ("bufferViews", &self.buffer_views),
        ];
        for (name, list) in lists {
            if !list.is_empty() {
                fields.insert(name, serialised(list));
            }
        }
        Box::<str>::from(serialised(&fields)).into_string()
    }
}

/// A JSON list whose entries are kept as text, which takes a tenth of the memory of a [`Value`].
#[derive(Default, Serialize)]
#[serde(transparent)]
struct List(Vec<Box<RawValue>>);

impl List {
    /// Appends an entry and gives its index.
    fn push(&mut self, entry: Value) -> usize {
        self.0.push(serialised(&entry));
        self.0.len() - 1
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

fn serialised(value: &impl Serialize) -> Box<RawValue> {
    to_raw_value(value).expect("writing to memory succeeds")
}

fn set_unless_empty(object: &mut Value, field: &str, indices: &[usize]) {
    if !indices.is_empty() {
        object[field] = indices.into();
    }
}

/// Reduces each of the `N` components over all the values, such as to its least.
fn reduce_components<const N: usize>(
    values: &[[f32; N]],
    reduce: fn(f32, f32) -> f32,
) -> Vec<Option<f32>> {
    (0..N)
        .map(|component| values.iter().map(|value| value[component]).reduce(reduce))
        .collect()
}
