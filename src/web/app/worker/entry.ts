import { serve } from "../../calls.ts";
import { Engine } from "./engine.ts";

serve(new Engine());
