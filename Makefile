SAMPLE = build/synthetic-sample
SOLVER ?= highs
PREFIX ?= $(HOME)/.local
GRIDCLEAR = dotnet build/bin/GridClear.Pipeline/release/gridclear.dll
BUILD = --configuration Release --no-restore --verbosity quiet

# Paths reach the shell as variables, so that spaces and quotes in them stay text.
export STUDY PREFIX URLS SOLVER GRID DAYS PARTS PYPSA_PYTHON
export DOTNET_CLI_TELEMETRY_OPTOUT = 1
export DOTNET_NOLOGO = 1

ifeq ($(filter highs gurobi,$(SOLVER)),)
$(error SOLVER cannot be "$(SOLVER)". Give highs or gurobi)
endif

.PHONY: all restore pipeline adapter dashboard test test-cluster test-peers bench bench-quick lint format docs fixture install pack clean

all: pipeline
	@[ -n "$$STUDY" ] || $(GRIDCLEAR) sample $(SAMPLE) --force >&2
	@$(GRIDCLEAR) run "$${STUDY:-$(SAMPLE)}" $(if $(filter gurobi,$(SOLVER)),--set solver.name=gurobi)

restore:
	@dotnet restore Pipeline.sln --locked-mode --verbosity quiet >&2

pipeline: restore adapter
	@dotnet build pipeline $(BUILD) >&2

adapter: restore
ifeq ($(SOLVER),gurobi)
	@dotnet publish pipeline/Solvers/Gurobi --configuration Release --verbosity quiet --output build/bin/GridClear.Pipeline/release/gurobi >&2
endif

dashboard: restore
	@dotnet build dashboard $(BUILD) >&2
	@dotnet build/bin/GridClear.Dashboard/release/gridclear-dashboard.dll $${URLS:+--urls "$$URLS"}

test: restore adapter
	dotnet build Pipeline.sln $(BUILD)
	dotnet test tests --configuration Release --no-build --logger "trx;LogFileName=tests.trx" --results-directory build/results

test-cluster: pipeline
	@bash tests/cluster/run

test-peers: restore
	@dotnet build tests $(BUILD) >&2
	@bash tests/peers/run

bench bench-quick: pipeline
	@dotnet build tests/Bench $(BUILD) >&2
	@dotnet build/bin/GridClear.Bench/release/GridClear.Bench.dll $(if $(filter bench-quick,$@),quick)

lint: restore
	dotnet tool restore
	dotnet csharpier check .
	dotnet build Pipeline.sln $(BUILD) --no-incremental -warnaserror

format:
	dotnet tool restore
	dotnet csharpier format .

docs: restore
	GRIDCLEAR_WRITE_DOCS=1 dotnet test tests $(BUILD) --filter ReferencePageTests

fixture: pipeline
	@sh scripts/fixture

install: restore adapter
	@sh scripts/install pipeline gridclear
	@sh scripts/install dashboard gridclear-dashboard

pack:
	@rm -rf build/packages
	@dotnet restore Pipeline.sln --locked-mode --verbosity quiet -p:AllSystems=true
	@for project in pipeline dashboard; do dotnet pack $$project $(BUILD) -p:AllSystems=true --output build/packages || exit 1; done
	@ls build/packages/*

clean:
	rm -rf build
