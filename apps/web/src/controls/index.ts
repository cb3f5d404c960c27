import "./controls.css";

export { Button, IconButton } from "./Button.tsx";
export { DiagnosticList } from "./DiagnosticList.tsx";
export { Dialog } from "./Dialog.tsx";
export { Field, useFieldId } from "./Field.tsx";
export { Checkbox, NumberInput, Select, TextInput } from "./inputs.tsx";
export { Menu, MenuAt, type MenuItem } from "./Menu.tsx";
export { NumberListInput } from "./NumberListInput.tsx";
export { labelOf, OptionsForm } from "./OptionsForm.tsx";
export { Section } from "./Section.tsx";
export { Tabs } from "./Tabs.tsx";
export { TimeSlider } from "./TimeSlider.tsx";
export { KeepsFaults, pointsToFaultyField } from "./typing.ts";
export { duration, endingOf, percentOf, timesOf, WorkBar } from "./WorkBar.tsx";
