// Makes the camera show a PNG, given in Base64. Firefox's and WebKit's own fake cameras show only
// test patterns. This one is a real video stream, so the page takes its frames as from any other.
async (base64) => {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const picture = await createImageBitmap(new Blob([bytes], { type: "image/png" }));
  MediaDevices.prototype.getUserMedia = async () => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 640, height: 640 });
    const pen = canvas.getContext("2d");
    const stream = canvas.captureStream();
    const [track] = stream.getVideoTracks();
    window.cameraTrack = track;
    // A canvas sends a frame only when it is drawn on.
    const draw = () => {
      pen.fillStyle = "white";
      pen.fillRect(0, 0, canvas.width, canvas.height);
      pen.drawImage(picture, 40, 40);
      if (track.readyState === "live") {
        setTimeout(draw, 100);
      }
    };
    draw();
    return stream;
  };
}
