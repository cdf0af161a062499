import "./editor.css";
import { render } from "preact";
import { Editor } from "./Editor";
import { keepChecked } from "./store";

keepChecked();
render(<Editor />, document.getElementById("editor") ?? document.body);
