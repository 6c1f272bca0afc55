// Draws boxes and cylinders with shaded faces, dark edges and a number on each flat face.

/** A digit's width over its height. */
export const DIGIT_ASPECT = 0.625;

export const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 middle;
layout(location = 3) in vec3 size;
layout(location = 4) in vec3 colour;
layout(location = 5) in vec2 numberAndTilt;

uniform vec3 eye;
uniform mat3 cameraAxes;
uniform vec2 halfView;
uniform float nearest;
// That of a cylinder. It is zero for a box.
uniform vec3 roundAxis;

out vec3 faceNormal;
out vec2 onFace;
flat out vec2 faceSize;
flat out vec3 baseColour;
flat out float number;

void main() {
  vec3 local = position * size;
  // A number stands upright on a side, and on a top it is read from the door.
  vec3 faceUp = abs(normal.z) > 0.5 ? vec3(-1, 0, 0) : vec3(0, 0, 1);
  vec3 faceRight = cross(faceUp, normal);
  onFace = vec2(dot(local, faceRight), dot(local, faceUp));
  faceSize = vec2(dot(size, abs(faceRight)), dot(size, abs(faceUp)));
  if (roundAxis != vec3(0) && abs(dot(normal, roundAxis)) < 0.5) {
    onFace = vec2(0, dot(local, roundAxis));
    faceSize = vec2(dot(size, roundAxis));
  }
  faceNormal = normal;
  baseColour = colour;
  number = numberAndTilt.x;

  float tilt = numberAndTilt.y;
  local.yz = mat2(cos(tilt), sin(tilt), -sin(tilt), cos(tilt)) * local.yz;
  vec3 seen = (middle + local - eye) * cameraAxes;
  // A perspective with no far end.
  gl_Position = vec4(seen.xy / halfView, -seen.z - 2.0 * nearest, -seen.z);
}`;

export const FRAGMENT_SHADER = `#version 300 es
precision highp float;

const float DIGIT_ASPECT = ${DIGIT_ASPECT};
const vec3 INK = vec3(0.11, 0.145, 0.2);
// How bright a face is that looks along x, y and z.
const vec3 LIGHT = vec3(0.9, 0.8, 1.0);
// The shares of a face's width and height that a number may fill.
const vec2 NUMBER_ROOM = vec2(0.7, 0.6);
// On a colour that is less bright than this, a number is white.
const float DARK = 0.43;
const vec3 LUMA = vec3(0.21, 0.72, 0.07);
// An edge fades on a face that is fewer pixels across than this, or it would blacken a far load.
const float SMALL_FACE = 12.0;

in vec3 faceNormal;
in vec2 onFace;
flat in vec2 faceSize;
flat in vec3 baseColour;
flat in float number;

uniform sampler2D digits;
uniform vec3 roundAxis;
uniform float opacity;
uniform float edgeWidth;
uniform float edgeStrength;

out vec4 pixel;

float edge(bool isRound, bool isWall) {
  vec2 pixelSize = max(fwidth(onFace), 1e-6);
  vec2 toEdge = (faceSize / 2.0 - abs(onFace)) / pixelSize;
  float toRim = (faceSize.x / 2.0 - length(onFace)) / max(fwidth(length(onFace)), 1e-6);
  float pixels = isWall ? toEdge.y : isRound ? toRim : min(toEdge.x, toEdge.y);
  float fade = min(faceSize.y / pixelSize.y / SMALL_FACE / edgeWidth, 1.0);
  return clamp(edgeWidth + 0.5 - pixels, 0.0, 1.0) * fade;
}

float numberInk() {
  int whole = int(number + 0.5);
  float count = 1.0;
  for (int rest = whole; rest >= 10; rest /= 10) {
    count += 1.0;
  }
  vec2 room = faceSize * NUMBER_ROOM;
  float height = max(min(room.y, room.x / (count * DIGIT_ASPECT)), 1e-6);
  vec2 inDigits = onFace / vec2(height * DIGIT_ASPECT, -height) + vec2(count, 1.0) / 2.0;
  vec2 perDigit = vec2(0.1, 1.0);
  vec2 alongX = dFdx(inDigits) * perDigit;
  vec2 alongY = dFdy(inDigits) * perDigit;
  if (whole == 0 || inDigits != clamp(inDigits, vec2(0), vec2(count - 0.001, 1))) {
    return 0.0;
  }
  for (float place = count - 1.0; place > inDigits.x; place -= 1.0) {
    whole /= 10;
  }
  vec2 inStrip = vec2(float(whole % 10) + fract(inDigits.x), inDigits.y) * perDigit;
  return textureGrad(digits, inStrip, alongX, alongY).a;
}

void main() {
  bool isRound = roundAxis != vec3(0);
  bool isWall = isRound && abs(dot(faceNormal, roundAxis)) < 0.5;
  vec3 facing = normalize(faceNormal);
  vec3 colour = baseColour * dot(facing * facing, LIGHT);
  vec3 ink = dot(baseColour, LUMA) < DARK ? vec3(1) : INK;
  float inked = numberInk();
  colour = mix(colour, ink, isWall ? 0.0 : inked);
  colour = mix(colour, INK, edge(isRound, isWall) * edgeStrength);
  pixel = vec4(colour, 1.0) * opacity;
}`;
