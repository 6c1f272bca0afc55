// Draws a staging with WebGL 2. Each layer is one call for its boxes and one for each way of cylinder.

import { boxVertices, cylinderVertices } from "./meshes.js";
import { DIGIT_ASPECT, FRAGMENT_SHADER, VERTEX_SHADER } from "./shaders.js";
import { AXES, byAxis, middleOf } from "./vectors.js";

/** @import { Lens } from "./camera.js" */
/** @import { Body } from "./plan.js" */
/** @import { Staging } from "./staging.js" */

const NO_AXIS = -1;
const SPACE_COLOUR = 0xdbe3ee;
const PALE_COLOUR = 0xffffff;
/** How dark the edges are, from 0 to 1, and how wide in CSS pixels. */
const PALE_EDGES = 0.3;
const STRONG_EDGES = 0.75;
const EDGE_WIDTH = 0.6;
/** The opacity of what shines through the cargo before it. */
const SHINING_THROUGH = 0.3;
/** Nothing is drawn nearer to the eye than this share of the camera's distance. */
const NEAREST_SHARE = 0.05;
const DIGIT_PIXELS = 128;
/** How many numbers each attribute of the vertex shader has, for a vertex and for a body. */
const VERTEX_LAYOUT = [3, 3];
const BODY_LAYOUT = [3, 3, 3, 2];

/** @typedef {{ axis: number, vertices: WebGLBuffer, vertexCount: number }} Mesh */
/** @typedef {{ mesh: Mesh, bodies: WebGLBuffer, count: number }[]} Layer */

export class Renderer {
  /** @type {Record<"space" | "background" | "subject", Layer>} */
  layers = { space: [], background: [], subject: [] };
  showsThrough = false;

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    this.program = linkProgram(gl);
    this.meshes = [
      makeMesh(gl, boxVertices(), NO_AXIS),
      ...AXES.map((axis) => makeMesh(gl, cylinderVertices(axis), axis)),
    ];
    gl.useProgram(this.program);
    loadDigits(gl);
    gl.enable(gl.CULL_FACE);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** @param {Staging} staging */
  load(staging) {
    for (const { bodies } of Object.values(this.layers).flat()) {
      this.gl.deleteBuffer(bodies);
    }
    const plain = { colour: SPACE_COLOUR, number: 0, axis: NO_AXIS, tilt: 0 };
    const pale = staging.pale.map((piece) => ({ ...piece, colour: PALE_COLOUR, number: 0 }));
    this.layers = {
      space: this.makeLayer(staging.space ? [{ ...staging.space, ...plain }] : []),
      background: this.makeLayer([...staging.fixtures, ...pale]),
      subject: this.makeLayer([...staging.coloured, ...staging.securing]),
    };
    this.showsThrough = staging.showsThrough;
  }

  /**
   * @param {Lens} lens
   * @param {number} pixelRatio The canvas's pixels to a CSS pixel.
   */
  draw(lens, pixelRatio) {
    const { gl, layers } = this;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniform3fv(this.uniform("eye"), lens.eye);
    gl.uniformMatrix3fv(this.uniform("cameraAxes"), false, [lens.right, lens.up, lens.back].flat());
    gl.uniform2fv(this.uniform("halfView"), lens.halfView);
    gl.uniform1f(this.uniform("nearest"), lens.distance * NEAREST_SHARE);
    gl.uniform1f(this.uniform("edgeWidth"), EDGE_WIDTH * pixelRatio);

    // Of the space only the far walls are drawn, and behind all else, even cargo that stands out.
    gl.disable(gl.DEPTH_TEST);
    gl.cullFace(gl.FRONT);
    this.drawLayer(layers.space, PALE_EDGES, 1);
    gl.cullFace(gl.BACK);
    gl.enable(gl.DEPTH_TEST);
    this.drawLayer(layers.background, PALE_EDGES, 1);
    if (this.showsThrough) {
      gl.disable(gl.DEPTH_TEST);
      gl.enable(gl.BLEND);
      this.drawLayer(layers.subject, STRONG_EDGES, SHINING_THROUGH);
      gl.disable(gl.BLEND);
      gl.enable(gl.DEPTH_TEST);
    }
    this.drawLayer(layers.subject, STRONG_EDGES, 1);
  }

  /**
   * @param {Body[]} bodies
   * @returns {Layer}
   */
  makeLayer(bodies) {
    return this.meshes.map((mesh) => {
      const ofMesh = bodies.filter((body) => body.axis === mesh.axis);
      return { mesh, bodies: makeBuffer(this.gl, ofMesh.flatMap(numbersOf)), count: ofMesh.length };
    });
  }

  /**
   * @param {Layer} layer
   * @param {number} edgeStrength
   * @param {number} opacity
   */
  drawLayer(layer, edgeStrength, opacity) {
    const { gl } = this;
    gl.uniform1f(this.uniform("edgeStrength"), edgeStrength);
    gl.uniform1f(this.uniform("opacity"), opacity);
    for (const { mesh, bodies, count } of layer.filter((part) => part.count > 0)) {
      const roundAxis = byAxis((axis) => Number(axis === mesh.axis));
      gl.uniform3fv(this.uniform("roundAxis"), roundAxis);
      bindAttributes(gl, mesh.vertices, VERTEX_LAYOUT, { firstLocation: 0, divisor: 0 });
      bindAttributes(gl, bodies, BODY_LAYOUT, { firstLocation: VERTEX_LAYOUT.length, divisor: 1 });
      gl.drawArraysInstanced(gl.TRIANGLES, 0, mesh.vertexCount, count);
    }
  }

  /**
   * @param {string} name
   * @returns {WebGLUniformLocation | null}
   */
  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }
}

/**
 * @param {Body} body
 * @returns {number[]} As `BODY_LAYOUT` has them.
 */
function numbersOf(body) {
  const size = byAxis((axis) => body.max[axis] - body.min[axis]);
  const colour = [16, 8, 0].map((shift) => ((body.colour >> shift) & 0xff) / 0xff);
  return [...middleOf(body), ...size, ...colour, body.number, body.tilt];
}

/**
 * @param {number[]} layout
 * @returns {number}
 */
function numbersIn(layout) {
  return layout.reduce((sum, count) => sum + count);
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number[]} vertices
 * @param {number} axis
 * @returns {Mesh}
 */
function makeMesh(gl, vertices, axis) {
  const vertexCount = vertices.length / numbersIn(VERTEX_LAYOUT);
  return { axis, vertices: makeBuffer(gl, vertices), vertexCount };
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number[]} numbers
 * @returns {WebGLBuffer}
 */
function makeBuffer(gl, numbers) {
  const buffer = gl.createBuffer();
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(numbers), gl.STATIC_DRAW);
  return buffer;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {WebGLBuffer} buffer
 * @param {number[]} layout
 * @param {{ firstLocation: number, divisor: number }} use A divisor of 1 steps on with each body.
 */
function bindAttributes(gl, buffer, layout, { firstLocation, divisor }) {
  const bytes = Float32Array.BYTES_PER_ELEMENT;
  const stride = numbersIn(layout) * bytes;
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  let offset = 0;
  for (const [index, count] of layout.entries()) {
    const location = firstLocation + index;
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, count, gl.FLOAT, false, stride, offset);
    gl.vertexAttribDivisor(location, divisor);
    offset += count * bytes;
  }
}

/**
 * @param {WebGL2RenderingContext} gl
 * @returns {WebGLProgram}
 */
function linkProgram(gl) {
  const program = gl.createProgram();
  const stages = [
    { kind: gl.VERTEX_SHADER, source: VERTEX_SHADER },
    { kind: gl.FRAGMENT_SHADER, source: FRAGMENT_SHADER },
  ];
  for (const { kind, source } of stages) {
    const shader = gl.createShader(kind);
    if (shader) {
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(`the shaders cannot be linked: ${gl.getProgramInfoLog(program)}`);
  }
  return program;
}

/**
 * Makes the shader's only texture: the digits 0 to 9 in a strip.
 * @param {WebGL2RenderingContext} gl
 */
function loadDigits(gl) {
  const digitWidth = DIGIT_PIXELS * DIGIT_ASPECT;
  const strip = document.createElement("canvas");
  strip.width = 10 * digitWidth;
  strip.height = DIGIT_PIXELS;
  const pen = strip.getContext("2d");
  if (pen) {
    pen.font = `600 ${DIGIT_PIXELS}px system-ui, sans-serif`;
    pen.textAlign = "center";
    const baseline = (DIGIT_PIXELS + pen.measureText("0").actualBoundingBoxAscent) / 2;
    for (let digit = 0; digit < 10; digit++) {
      pen.fillText(String(digit), (digit + 0.5) * digitWidth, baseline, digitWidth);
    }
  }
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, strip);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
}
