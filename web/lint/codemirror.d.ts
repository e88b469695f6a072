// The playground loads CodeMirror and two add-ons as plain scripts.
import "codemirror/addon/edit/matchbrackets";
import "codemirror/addon/mode/simple";
